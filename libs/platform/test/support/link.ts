import { once } from "node:events";
import { connect, createServer } from "node:net";
import { defaultLimits, silentLog } from "@millrace/core";
import { onTestFinished } from "vitest";
import { linkSettings, readSettings } from "../../src/index.ts";
import { dialPort, servePorts } from "../../src/link/index.ts";

const defaults = readSettings(linkSettings, {
  MILLRACE_CLUSTER_SECRET: "a secret that is löng enough",
  MILLRACE_CLUSTER_WAIT_SECONDS: "30",
});

function completed({ settings, ...options }) {
  return {
    log: silentLog,
    bodyBytes: defaultLimits.bodyBytes,
    ...options,
    settings: { ...defaults, ...settings },
  };
}

export async function serve(port, options = {}) {
  const server = await servePorts({ test: port }, { host: "127.0.0.1", port: 0, ...completed(options) });
  onTestFinished(() => server.drain(0));
  return server;
}

/** A target is its text, or anything that listens on loopback. */
export function dial(targets, options = {}) {
  const addresses = targets.map((target) => (target.port ? `127.0.0.1:${target.port}` : target));
  const dialled = dialPort("test", addresses, completed(options));
  onTestFinished(() => dialled[Symbol.dispose]());
  return dialled;
}

/** A method whose calls wait until the test resolves them. */
export function gate() {
  const calls = [];
  return { calls, method: (_, options) => new Promise((resolve) => calls.push({ options, resolve })) };
}

/** A network between the two sides that the test can break. */
export async function proxyTo(server) {
  const sockets = [];
  const proxy = createServer((near) => {
    const far = connect(server.port, "127.0.0.1");
    for (const socket of [near, far]) sockets.push(socket.on("error", () => {}));
    near.pipe(far).pipe(near);
  }).listen(0, "127.0.0.1");
  await once(proxy, "listening");
  const cut = () => {
    proxy.close();
    for (const socket of sockets) socket.destroy();
  };
  onTestFinished(cut);
  return { port: proxy.address().port, cut, freeze: () => sockets.map((socket) => socket.unpipe()) };
}
