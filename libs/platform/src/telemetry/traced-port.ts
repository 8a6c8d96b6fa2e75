import { methodOf, portOf } from "../port.ts";
import { inSpan, type Tracer } from "./tracer.ts";

/** The port with a span, named `engine.invoke`, around each call that is part of a sampled trace. */
export function tracedPort<Port extends object>(
  name: string,
  port: Port,
  tracer: Tracer,
  kind: "server" | "client" = "server",
): Port {
  if (!tracer.enabled) return port;
  return portOf<Port>((method) => {
    const call = methodOf(port, method);
    if (!call) return undefined;
    const spanName = `${name}.${method}`;
    const details = { kind, attributes: { "rpc.service": name, "rpc.method": method } };
    return (request, options) => {
      const span = tracer.child(spanName, options?.traceparent, details);
      if (!span) return call(request, options);
      return inSpan(span, () => call(request, { ...options, traceparent: span.traceparent }));
    };
  });
}
