import type { Cancellation, MaybePromise } from "@millrace/core";
import type { DataRecord } from "@millrace/values";
import type { EncodingName } from "./encodings.ts";
import type { Scope } from "./scope.ts";

/** What a template needs from outside, since this library does no I/O. */
export interface TemplateHost {
  /** How %value% escapes unless it says otherwise. */
  readonly escaping: EncodingName;
  /** The template that `name` means when `from` includes it. Throws if there is none. */
  include?(name: string, from: Template): Template;
  /** Runs a service and gives its final pipeline. Only DSP pages have this. */
  invoke?(service: string, input: DataRecord): MaybePromise<DataRecord>;
  readonly hostName?: string;
  readonly cancellation?: Cancellation;
}

export interface Template {
  readonly file: string | undefined;
  readonly lastModified: Date | undefined;
  /** It, or something that it includes, may change the variables that it is given. */
  readonly changesVariables: boolean;
  readonly run: Render;
}

/** One run of a template. */
export interface Rendering {
  readonly host: TemplateHost;
  output: string;
  includeDepth: number;
}

export type Render = (scope: Scope, rendering: Rendering) => MaybePromise<void>;

/** Visits items in order, and makes a promise only once a visit does. */
export function forEach<T>(
  items: readonly T[],
  visit: (item: T) => MaybePromise<void>,
  start = 0,
): MaybePromise<void> {
  for (let position = start; position < items.length; position++) {
    const pending = visit(items[position] as T);
    if (pending instanceof Promise) return pending.then(() => forEach(items, visit, position + 1));
  }
}
