import { type Log, problemError } from "@millrace/core";
import { resolveShape, type Service, type Shape, type ShapeLookup } from "@millrace/flow";
import type { Catalog, CodedNode, Package } from "@millrace/packages";
import { DataRecord, List, type Value } from "@millrace/values";
import type { PackageFolders } from "../package-folders.ts";
import type { HostSettings } from "../settings.ts";
import { commandOf, executableOf, timeoutOf } from "./definition.ts";
import { ProgramPool } from "./pool.ts";

/** Runs services that are executables of their own. docs/coded-services.md describes the protocol. */
export class ProgramHost implements AsyncDisposable {
  readonly #settings: HostSettings;
  readonly #folders: PackageFolders;
  readonly #log: Log;
  /** The pool for the latest definition of each service. */
  readonly #pools = new Map<string, ProgramPool>();

  constructor(settings: HostSettings, folders: PackageFolders, log: Log) {
    this.#settings = settings;
    this.#folders = folders;
    this.#log = log;
  }

  runnerOf(node: CodedNode, catalog: Catalog): Service["run"] {
    const folder = this.#folders.of(catalog.packageOf(node.name) as Package);
    const [program, ...args] = commandOf(node);
    const plan = { service: node.name, file: executableOf(program, folder), args, folder, log: this.#log };
    const pool = new ProgramPool({ ...plan, timeoutMs: timeoutOf(node) }, this.#settings.maxProgramCalls);
    this.#pools.get(node.name)?.retire();
    this.#pools.set(node.name, pool);
    const lookUp: ShapeLookup = (name) => catalog.record(name);
    const signature = catalog.signatureOf(node);
    const inputs = new Set(resolveShape(signature.input, lookUp)?.fields?.map(({ name }) => name));

    return async (pipeline, frame) => {
      const input =
        inputs.size === 0 ? pipeline : DataRecord.from([...pipeline].filter(([key]) => inputs.has(key)));
      const request = DataRecord.of({ service: node.name, user: frame.execution.caller.user, input });
      const output = await pool.call(request, frame);
      restoreTypes(output, signature.output, lookUp);
      pipeline.merge(output);
    };
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await Promise.all([...this.#pools.values()].map((pool) => pool.close()));
  }
}

/** JSON has no bytes, no dates and no typed empty lists, so the signature says where those are. */
function restoreTypes(record: DataRecord, shape: Shape, lookUp: ShapeLookup): void {
  for (const field of resolveShape(shape, lookUp)?.fields ?? []) {
    const restore = (value: Value): Value => {
      if (value instanceof List) {
        const declared = field.type === "string" && field.dimension === 2 ? "strings" : field.type;
        return List.from(value.items.map(restore), declared);
      }
      if (value instanceof DataRecord) restoreTypes(value, field, lookUp);
      if (value === null || value instanceof DataRecord) return value;
      if (field.type === "string") return String(value);
      if (typeof value !== "string") return value;
      if (field.javaClass === "byte[]") return Buffer.from(value, "base64");
      return field.javaClass === "java.util.Date" ? dateFrom(value, field.name) : value;
    };
    const value = record.get(field.name);
    if (value !== undefined) record.set(field.name, restore(value));
  }
}

function dateFrom(text: string, name: string): Date {
  if (!Number.isNaN(Date.parse(text))) return new Date(text);
  throw problemError(
    "SERVICE_FAILED",
    `the program's output ${name} is "${text}", which is no ISO 8601 date`,
  );
}
