import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { silentLog } from "@millrace/core";
import { eventually, tempFolder } from "@millrace/testing";
import { afterAll, expect, test } from "vitest";
import { dial, serve } from "./support/link.ts";

const folder = tempFolder();
afterAll(() => folder[Symbol.dispose]());

/** A certificate for the name "millrace" that is its own authority. */
function identity(name) {
  const [clusterCert, clusterKey] = [join(folder.path, `${name}.crt`), join(folder.path, `${name}.key`)];
  const request =
    "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -addext subjectAltName=DNS:millrace";
  execFileSync(
    "openssl",
    [...request.split(" "), "-subj", `/CN=${name}`, "-out", clusterCert, "-keyout", clusterKey],
    {
      stdio: "ignore",
    },
  );
  return { clusterCert, clusterKey, clusterCa: clusterCert, clusterServerName: "millrace" };
}

const [ours, theirs] = [identity("ours"), identity("theirs")];
const mutual = { ...ours, clusterMutualTls: true };
const stranger = { ...theirs, clusterCa: ours.clusterCa };
const [old, fresh] = ["the old secret, long enough", "the new secret, long enough"];

test.each([
  { who: "with TLS", server: ours, caller: stranger },
  { who: "with mutual TLS", server: mutual, caller: ours },
  { who: "with either secret", server: { clusterSecret: [fresh, old] }, caller: { clusterSecret: [old] } },
])("a caller $who is served", async ({ server, caller }) => {
  const { port } = dial([await serve({ echo: (text) => text }, { settings: server })], { settings: caller });
  expect(await port.echo("hello")).toBe("hello");
});

test.each([
  {
    who: "with the wrong secret",
    server: {},
    caller: { clusterSecret: [old] },
    reason: /secret is missing or wrong/,
  },
  {
    who: "with a certificate but the wrong secret",
    server: mutual,
    caller: { ...ours, clusterSecret: [old] },
    reason: /secret/,
  },
  { who: "without TLS", server: ours, caller: {}, reason: /./ },
  { who: "with a stranger's certificate", server: mutual, caller: stranger, reason: /./ },
  { who: "that does not trust the server", server: ours, caller: theirs, reason: /certificate/ },
  {
    who: "that expects another name",
    server: ours,
    caller: { ...ours, clusterServerName: "other" },
    reason: /altnames/,
  },
])("a caller $who is not, and logs why", async ({ server, caller, reason }) => {
  const [calls, reasons] = [[], []];
  const log = { ...silentLog, warn: (facts) => reasons.push(facts.reason) };
  const served = await serve({ run: () => calls.push(1) }, { settings: server });
  const { port } = dial([served], { settings: { ...caller, clusterWaitSeconds: 0.05 }, log });
  await eventually(() => reasons.length > 0);
  await expect(port.run({})).rejects.toThrow("no test service can be reached");
  expect(reasons[0]).toMatch(reason);
  expect(reasons.join()).not.toContain(old);
  expect(calls).toEqual([]);
});

test.each([
  { settings: { clusterSecret: [] }, says: "MILLRACE_CLUSTER_SECRET" },
  { settings: { clusterSecret: ["short"] }, says: "at least 16 characters" },
  { settings: { clusterMutualTls: true }, says: "needs MILLRACE_CLUSTER_CERT" },
  { settings: { ...mutual, clusterCa: undefined }, says: "needs MILLRACE_CLUSTER_CA" },
  { settings: { ...ours, clusterKey: theirs.clusterKey }, says: "not a PEM certificate and its key" },
  { settings: { ...ours, clusterCa: "/missing.pem" }, says: "MILLRACE_CLUSTER_CA cannot be read" },
])("bad settings are refused at the start: $says", async ({ settings, says }) => {
  await expect(serve({}, { settings })).rejects.toThrow(says);
});

test("a bad address and a port in use are named", async () => {
  expect(() => dial(["http://engine"])).toThrow('is "http://engine", but must be host:port');
  await expect(serve({}, { port: (await serve({})).port })).rejects.toThrow("is already in use");
});
