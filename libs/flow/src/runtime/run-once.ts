import type { DataRecord } from "@millrace/values";
import { type Environment, Execution, type ExecutionOptions } from "./execution.ts";
import { Frame } from "./frame.ts";

/** One whole call on this very pipeline, with no server around it: for tools and tests. */
export async function runOnce(
  environment: Environment,
  service: string,
  pipeline: DataRecord,
  options: ExecutionOptions = {},
): Promise<Execution> {
  const execution = new Execution(environment, options);
  const end = (failed: boolean) => (options.lifetime ? undefined : execution.lifetime.end({ failed }));
  try {
    await Frame.root(execution).invoke(service, pipeline);
  } catch (error) {
    await end(true);
    throw error;
  }
  await end(false);
  return execution;
}
