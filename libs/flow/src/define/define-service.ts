import { lazy, type MaybePromise } from "@millrace/core";
import type { DataRecord, PlainRecord } from "@millrace/values";
import type { Frame } from "../runtime/frame.ts";
import type { Service } from "../runtime/service.ts";
import { fieldsOf, type InputOf, type Parameters, type ValuesFor } from "./field.ts";

// biome-ignore lint/suspicious/noConfusingVoidType: a service without outputs has a plain void body
export type OutputOf<P extends Parameters> = keyof P extends never ? void : ValuesFor<P>;

/** Shown on the reference page and run as a test. Outputs that it does not name are not compared. */
export type Example = { readonly note?: string; readonly input: PlainRecord } & (
  | { readonly output: PlainRecord }
  | { readonly error: string }
);

export interface ServiceSpec<In extends Parameters, Out extends Parameters> {
  readonly name: string;
  /** One sentence. */
  readonly summary: string;
  /** Markdown: limits, quirks and where we differ. */
  readonly notes?: string;
  readonly input: In;
  readonly output: Out;
  readonly examples?: readonly Example[];
  /** `pipeline` is for the few services whose parameters have no fixed names. */
  run(input: InputOf<In>, caller: Frame, pipeline: DataRecord): MaybePromise<OutputOf<Out>>;
}

/** A service with everything that its reference page and its example tests are made from. */
export interface DefinedService extends Service {
  readonly spec: Omit<ServiceSpec<Parameters, Parameters>, "run">;
}

/** The one definition of a coded service: signature, validation, handler types, docs and examples. */
export function defineService<In extends Parameters, Out extends Parameters>(
  spec: ServiceSpec<In, Out>,
): DefinedService {
  const adapters = lazy(() => generateAdapters(spec.input, spec.output));
  return {
    name: spec.name,
    spec,
    signature: { input: { fields: fieldsOf(spec.input) }, output: { fields: fieldsOf(spec.output) } },
    run(pipeline, caller) {
      const { read, write } = adapters();
      const result = spec.run(read(pipeline) as InputOf<In>, caller, pipeline);
      return result instanceof Promise
        ? result.then((output) => write(pipeline, output))
        : write(pipeline, result);
    },
  };
}

interface Adapters {
  read(pipeline: DataRecord): object;
  write(pipeline: DataRecord, output: unknown): void;
}

/** Generated, because a loop over computed keys would share one slow property site between all services. */
function generateAdapters(input: Parameters, output: Parameters): Adapters {
  const quoted = (parameters: Parameters): string[] =>
    Object.keys(parameters).map((name) => JSON.stringify(name));
  const reads = quoted(input).map((name, i) => `${name}: inputs[${i}].read(pipeline.get(${name}), ${name})`);
  const writes = quoted(output).map(
    (name, i) =>
      `if (output?.[${name}] !== undefined) pipeline.set(${name}, outputs[${i}].write(output[${name}]));`,
  );
  const source = `return {
    read: (pipeline) => ({ ${reads.join(", ")} }),
    write(pipeline, output) { ${writes.join(" ")} },
  };`;
  return new Function("inputs", "outputs", source)(Object.values(input), Object.values(output)) as Adapters;
}
