import { randomInt } from "node:crypto";
import { createServer } from "node:net";
import { problemError } from "@millrace/core";

/** Below the ports of outgoing connections, so that none of those takes the port of a restarting server. */
const RANGE = [20_000, 32_000] as const;

export function isPortFree(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const server = createServer().once("error", () => resolve(false));
    server.listen(port, "127.0.0.1", () => server.close(() => resolve(true)));
  });
}

/** On loopback. */
export async function freePort(): Promise<number> {
  for (let attempt = 0; attempt < 200; attempt++) {
    const port = randomInt(...RANGE);
    if (await isPortFree(port)) return port;
  }
  throw problemError("UNAVAILABLE", "no port is free on 127.0.0.1", {
    hint: "is the loopback interface up?",
  });
}
