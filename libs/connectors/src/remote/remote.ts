import { problemFromRecord } from "@millrace/content";
import { DELIVERY_SERVICE, derivedUuid } from "@millrace/contracts";
import { defineService, field } from "@millrace/flow";
import { DataRecord } from "@millrace/values";
import { CookieJar } from "../http/cookie-jar.ts";
import { invokePath, RemoteServer } from "./remote-server.ts";

const POLL_SECONDS = 20;
/** A delivery never waits for the service itself, so a longer silence means that the server is gone. */
const SILENCE_MS = (POLL_SECONDS + 15) * 1000;
const SESSIONS = Symbol("sessions on remote servers");
const sharedSessions = new Map<string, CookieJar>();

const invokeParameters = {
  $alias: field.string("The other server, whose URL is in `MILLRACE_REMOTE_<ALIAS>`."),
  $service: field.string("The service to run there."),
  $scope: field.choice(
    "Whether the session there belongs to this session, or is shared.",
    ["SESSION", "GLOBAL"],
    { default: "SESSION" },
  ),
  $close: field.boolean("Forget that session afterwards.", { default: false }),
  $clusterRetry: field.boolean("A deployment has one address for all its replicas, so it changes nothing.", {
    optional: true,
  }),
};

export const remoteServices = [
  defineService({
    name: "pub.remote:invoke",
    summary: "Runs a service on another Millrace, with this pipeline, and takes over its outputs.",
    notes: "It is tried once. `pub.remote.gd` outlasts an outage.",
    input: invokeParameters,
    output: {},
    async run({ $alias, $service, $scope, $close }, caller, pipeline) {
      const sessions =
        $scope === "GLOBAL"
          ? sharedSessions
          : caller.execution.sessionLifetime.keep(SESSIONS, () => new Map<string, CookieJar>());
      const server = new RemoteServer(caller, $alias);
      const cookies = sessions.get($alias) ?? new CookieJar();
      if ($close) sessions.delete($alias);
      else sessions.set($alias, cookies);
      const body = DataRecord.from([...pipeline].filter(([name]) => !Object.hasOwn(invokeParameters, name)));
      const outputs = await server.ask(invokePath($service), { body, cookies, prefer: "return=pipeline" });
      pipeline.merge(outputs);
    },
  }),
  defineService({
    name: DELIVERY_SERVICE,
    summary: "Takes one transaction of `pub.remote.gd` to the other server. The job manager calls it.",
    notes: "Every attempt uses the same transaction there, so the service runs once however often this does.",
    input: {
      alias: field.string("The other server."),
      tid: field.string("The transaction on this server."),
      service: field.string("The service to run there."),
      inputs: field.record("Its inputs.", { optional: true }),
      ttlSeconds: field.integer("What is left of the time to live.", { optional: true }),
      retries: field.integer("The retry limit.", { optional: true }),
      restart: field.boolean("Restart the transaction there if it has FAILED.", { default: false }),
    },
    output: {
      results: field.record("The pipeline that the service left.", { optional: true }),
      error: field.record("Its failure, as an error reply.", { optional: true }),
    },
    async run({ alias, tid, service, inputs = new DataRecord(), ttlSeconds, retries, restart }, caller) {
      const server = new RemoteServer(caller, alias);
      // The alias may lead back to this deployment, where the tid is taken.
      const remoteTid = derivedUuid("delivery", tid);
      const path = `/tx/${remoteTid}`;
      const timeoutMs = SILENCE_MS;
      await server.ask("/tx", { body: { tid: remoteTid, ttlSeconds, retries }, timeoutMs });
      await server.ask(path + invokePath(service), { body: inputs, prefer: "respond-async", timeoutMs });
      if (restart && (await server.ask(path, { method: "GET", timeoutMs })).get("status") === "FAILED") {
        await server.ask(`${path}/restart`, { timeoutMs });
      }
      for (;;) {
        const state = await server.ask(`${path}?wait=${POLL_SECONDS}`, { method: "GET", timeoutMs });
        const error = state.getRecord("error");
        if (state.get("status") === "DONE") return { results: state.getRecord("result"), error };
        const failure = error && problemFromRecord(error);
        if (failure)
          throw server.failure({ ...failure, message: `on ${alias}: ${failure.message}`, retryable: false });
      }
    },
  }),
];
