import { contextServices } from "./context.ts";
import { errorServices } from "./errors.ts";
import { invocationServices } from "./invocation.ts";
import { loggingServices } from "./logging.ts";
import { pipelineServices } from "./pipeline.ts";
import { responseServices } from "./response.ts";

export const flowServices = [
  ...pipelineServices,
  ...errorServices,
  ...responseServices,
  ...contextServices,
  ...loggingServices,
  ...invocationServices,
];
