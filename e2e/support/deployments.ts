import { afterAll, beforeAll, describe, inject } from "vitest";
import { DEPLOYMENTS, type Shape } from "./cluster.ts";
import { clientOf, type ServerOptions, type TestServer } from "./server.ts";

const SHAPES = Object.keys(DEPLOYMENTS) as Shape[];

/** The server is there once the tests run. */
export interface Deployment extends Pick<TestServer, "url" | "fetch"> {
  readonly shape: Shape;
  /** The log so far, of every process. */
  output(): Promise<string>;
}

type DeclareTests = (server: Deployment) => void;

/**
 * Declares the same tests for one process and for six. The servers hold e2e/packages and are shared with
 * other files that run at the same time, so a test changes nothing but what it has named itself.
 */
export function eachDeployment(declareTests: DeclareTests): void {
  describe.each(SHAPES)("%s", (shape) => declareTests(sharedDeployment(shape)));
}

/** For tests that are worth running against only one of the shared servers. */
export function sharedDeployment(shape: Shape): Deployment {
  async function ask(): Promise<{ url: string; output: string }> {
    const answer = await fetch(`${inject("sharedServers")}/${shape}`);
    if (!answer.ok) throw new Error(await answer.text());
    return (await answer.json()) as { url: string; output: string };
  }
  return startedBy(shape, ask, async () => (await ask()).output);
}

/** The same with servers of the file's own, for other settings. That costs some ten seconds. */
export function eachOwnDeployment(
  options: ServerOptions | (() => ServerOptions | Promise<ServerOptions>),
  declareTests: DeclareTests,
): void {
  describe.each(SHAPES)("%s", (shape) => {
    let server: TestServer;
    async function start(): Promise<TestServer> {
      server = await DEPLOYMENTS[shape](typeof options === "function" ? await options() : options);
      return server;
    }
    afterAll(() => server?.[Symbol.asyncDispose]());
    declareTests(startedBy(shape, start, async () => server.output()));
  });
}

function startedBy(
  shape: Shape,
  start: () => Promise<{ url: string }>,
  output: Deployment["output"],
): Deployment {
  let url = "";
  beforeAll(async () => {
    ({ url } = await start());
  });
  return {
    shape,
    get url() {
      return url;
    },
    fetch: (path, init) => clientOf(url)(path, init),
    output,
  };
}
