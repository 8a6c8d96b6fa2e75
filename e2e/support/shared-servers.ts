import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import type { TestProject } from "vitest/node";
import { projectRoot } from "./command.ts";
import type { TestServer } from "./server.ts";

declare module "vitest" {
  interface ProvidedContext {
    sharedServers: string;
  }
}

const packages = ["e2e/packages", "e2e/bench/fixtures"].map((folder) => join(projectRoot, folder));

/**
 * Vitest's global setup. It keeps one deployment of each shape for all test files, which ask for it at
 * /SHAPE. Each is started by the first to ask, so a run that needs none pays nothing.
 */
export async function setup(project: TestProject): Promise<() => Promise<void>> {
  const started = new Map<string, Promise<TestServer>>();

  async function start(shape: string): Promise<TestServer> {
    const { DEPLOYMENTS } = await import("./cluster.ts");
    return DEPLOYMENTS[shape as keyof typeof DEPLOYMENTS]({ packages });
  }

  const desk = createServer(({ url = "" }, response) => {
    const shape = decodeURIComponent(url.slice(1));
    const server = started.get(shape) ?? start(shape);
    started.set(shape, server);
    server.then(
      ({ url, output }) => response.end(JSON.stringify({ url, output: output() })),
      (error) => response.writeHead(500).end(`${error}`),
    );
  });
  await once(desk.listen(0, "127.0.0.1"), "listening");
  project.provide("sharedServers", `http://127.0.0.1:${(desk.address() as AddressInfo).port}`);

  return async () => {
    desk.close().closeAllConnections();
    await Promise.allSettled(started.values().map(async (server) => (await server)[Symbol.asyncDispose]()));
  };
}
