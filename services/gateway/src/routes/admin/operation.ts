import type { CallOptions, JobAdministration, Registry } from "@millrace/contracts";
import type { MaybePromise } from "@millrace/core";
import type { Caller } from "@millrace/flow";
import type { Catalog } from "@millrace/packages";
import type { ZodType } from "zod";
import type { Exchange } from "../../http/exchange.ts";

type NamesIn<Path> = Path extends `${string}{${infer Name}}${infer Rest}` ? Name | NamesIn<Rest> : never;

export interface AdminRequest<Name extends string = string> {
  readonly path: Readonly<Record<Name, string>>;
  /** The user who asks. */
  readonly by: string;
  readonly caller: Caller;
  readonly jobs: JobAdministration;
  readonly registry: Registry;
  readonly catalog: Catalog;
  readonly options: CallOptions;
  readonly exchange: Exchange;
  json<T>(schema: ZodType<T>): Promise<T>;
}

export interface Operation {
  readonly method: string;
  readonly segments: readonly string[];
  /** Answers with what becomes JSON, with bytes, or with nothing for 204. */
  run(request: AdminRequest): MaybePromise<unknown>;
}

/** `{name}` stands for one segment of the path, and a final `{file}` for all the rest. */
export function operation<
  const Line extends `${"GET" | "POST" | "PUT" | "PATCH" | "DELETE"} /admin/${string}`,
>(line: Line, run: (request: AdminRequest<NamesIn<Line>>) => MaybePromise<unknown>): Operation {
  const [method = "", path = ""] = line.split(" /admin/");
  return { method, segments: path.split("/"), run };
}

/** The parameters of the path, if it is the operation's. */
export function match({ segments }: Operation, given: readonly string[]): Record<string, string> | undefined {
  const last = segments.length - 1;
  const actual = segments[last] === "{file}" ? [...given.slice(0, last), given.slice(last).join("/")] : given;
  if (actual.length !== segments.length) return undefined;
  const parameters: Record<string, string> = {};
  for (const [index, segment] of segments.entries()) {
    const value = actual[index] as string;
    if (segment.startsWith("{") && value !== "") parameters[segment.slice(1, -1)] = value;
    else if (segment !== value) return undefined;
  }
  return parameters;
}
