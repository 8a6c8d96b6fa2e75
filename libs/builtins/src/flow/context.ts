import { sessionsCapability } from "@millrace/contracts";
import { defineService, type Execution, field, type Transport } from "@millrace/flow";
import { DataRecord, deepCopy, type PlainRecord, valuesEqual } from "@millrace/values";
import { optional } from "../support/parameters.ts";

function transportInfo(transport: Transport): DataRecord | PlainRecord {
  const { protocol, url = "", headers = [], remoteAddress, remotePort, localAddress, localPort } = transport;
  const requestHdrs = new DataRecord();
  for (let i = 0; i < headers.length; i += 2) requestHdrs.append(headers[i] ?? "", headers[i + 1] ?? "");
  const queryAt = url.indexOf("?");
  const details = DataRecord.of({
    requestUrl: transport.url && (queryAt < 0 ? url : url.slice(0, queryAt)),
    query: queryAt < 0 ? undefined : url.slice(queryAt + 1),
    method: transport.method,
    requestHdrs: transport.headers && requestHdrs,
    ipInfo:
      remoteAddress &&
      DataRecord.of({
        localIp: localAddress,
        localPort: localPort?.toString(),
        remoteIp: remoteAddress,
        remotePort: remotePort?.toString(),
      }),
  });
  if (transport.details) details.merge(transport.details);
  const subprotocol = transport.secure ? "HTTPS" : "HTTP";
  return { protocol, subprotocol: protocol === "http" ? subprotocol : undefined, [protocol]: details };
}

/** Fetches the record once in a call, and stores it when the call ends, if it was changed. */
async function borrowSessionRecord(execution: Execution): Promise<DataRecord> {
  const { caller, environment, lifetime, traceparent } = execution;
  if (caller.session === undefined) return new DataRecord();
  const sessions = environment.capabilities.need(sessionsCapability);
  const options = { affinity: caller.session, traceparent };
  const found = await sessions.sessionRecord({ caller }, options);
  const record = deepCopy(found);
  lifetime.onEnd(async () => {
    if (!valuesEqual(found, record)) await sessions.sessionRecord({ caller, replacement: record }, options);
  });
  return record;
}

export const contextServices = [
  defineService({
    name: "pub.flow:getTransportInfo",
    summary: "Describes how the call arrived.",
    input: {},
    output: {
      transport: field.record("Empty for a call that did not come over a network.", {
        fields: {
          protocol: field.string(
            "`http`, `ftp`, `grpc`, `nats`, `trigger` or `task`. A record of that name holds the details.",
            optional,
          ),
          subprotocol: field.string("`HTTP` or `HTTPS`.", optional),
          http: field.record("The request.", {
            optional: true,
            fields: {
              requestUrl: field.string("The path."),
              query: field.string("What follows the `?`.", optional),
              method: field.string("The HTTP method."),
              requestHdrs: field.record("The headers as they were sent, with credentials masked."),
              ipInfo: field.record("`localIp`, `localPort`, `remoteIp` and `remotePort`.", optional),
            },
          }),
        },
      }),
    },
    run: (_input, { execution: { transport } }) => ({ transport: transport ? transportInfo(transport) : {} }),
  }),
  defineService({
    name: "pub.flow:getSession",
    summary: "Gives the record that lasts as long as the caller's session.",
    notes:
      "What a flow writes into it is there for the session's later calls; of two calls at once, the one that ends last wins. A stateless call gets a new one.",
    input: {},
    output: { $session: field.record("The session's own record, not a copy.") },
    run: async (_input, { execution }) => ({
      $session: await execution.lifetime.keep(borrowSessionRecord, () => borrowSessionRecord(execution)),
    }),
  }),
  defineService({
    name: "pub.flow:getCallingService",
    summary: "Names the service that called the running flow.",
    input: {},
    output: {
      svcName: field.string("The caller. Absent in a top-level flow.", optional),
      pkgName: field.string("The caller's package.", optional),
    },
    run: (_input, { caller }) => ({
      svcName: caller?.owner.name || undefined,
      pkgName: caller?.owner.package,
    }),
  }),
  defineService({
    name: "millrace.flow:getCallStack",
    summary: "Names the services that are running in this call.",
    notes: "Millrace's own. It is what Java services get from `InvokeState.getCallStack`.",
    input: {},
    output: { services: field.stringList("The top-level service first, and the one that asks last.") },
    run: (_input, frame) => ({
      services: frame
        .callStack()
        .map(({ service }) => service)
        .reverse(),
    }),
  }),
];
