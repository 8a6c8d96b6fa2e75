import { buildServices } from "./build.ts";
import { inspectServices } from "./inspect.ts";

export const mimeServices = [...buildServices, ...inspectServices];
