import type { MaybePromise } from "@millrace/core";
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
  let run: Service["run"] | undefined;
  return {
    name: spec.name,
    spec,
    signature: { input: { fields: fieldsOf(spec.input) }, output: { fields: fieldsOf(spec.output) } },
    run(pipeline, caller) {
      run ??= generateRun(spec);
      return run(pipeline, caller);
    },
  };
}

/** Generated, because a loop over computed keys would share one slow property site between all services. */
function generateRun<In extends Parameters, Out extends Parameters>(
  spec: ServiceSpec<In, Out>,
): Service["run"] {
  const quoted = (parameters: Parameters): string[] =>
    Object.keys(parameters).map((name) => JSON.stringify(name));
  const [inputs, outputs] = [quoted(spec.input), quoted(spec.output)];
  const reads = inputs.map((name, i) => `${name}: in${i}.read(pipeline.get(${name}), ${name})`);
  const writes = outputs.map(
    (name, i) =>
      `if (output?.[${name}] !== undefined) pipeline.set(${name}, out${i}.write(output[${name}]));`,
  );
  const source = `const [${inputs.map((_, i) => `in${i}`)}] = Object.values(spec.input);
    const [${outputs.map((_, i) => `out${i}`)}] = Object.values(spec.output);
    const write = (pipeline, output) => { ${writes.join(" ")} };
    const writeLater = (pipeline, pending) => pending.then((output) => write(pipeline, output));
    return (pipeline, caller) => {
      const result = spec.run({ ${reads.join(", ")} }, caller, pipeline);
      return result instanceof Promise ? writeLater(pipeline, result) : write(pipeline, result);
    };`;
  return new Function("spec", source)(spec) as Service["run"];
}
