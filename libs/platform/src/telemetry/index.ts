export * from "./metrics.ts";
export * from "./service-meters.ts";
export * from "./telemetry.ts";
export * from "./traced-flow.ts";
export * from "./traced-port.ts";
export * from "./traceparent.ts";
export * from "./tracer.ts";
