import { randomInt } from "node:crypto";
import { createServer } from "node:net";
import { problemError } from "@millrace/core";

/** Below the ports of outgoing connections, so that none of those takes the port of a restarting server. */
const RANGE = [15_000, 32_000] as const;

export function isPortFree(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const server = createServer().once("error", () => resolve(false));
    server.listen(port, "127.0.0.1", () => server.close(() => resolve(true)));
  });
}

/** The first of `count` consecutive ports that are free on loopback. */
export async function freePort(count = 1): Promise<number> {
  for (let attempt = 0; attempt < 200; attempt++) {
    const first = randomInt(...RANGE);
    const free = await Promise.all(Array.from({ length: count }, (_, offset) => isPortFree(first + offset)));
    if (free.every(Boolean)) return first;
  }
  throw problemError("UNAVAILABLE", "no port is free on 127.0.0.1", {
    hint: "is the loopback interface up?",
  });
}
