import { randomInt } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:net";
import { isPortFree } from "@millrace/platform/embedded";

/** Apart from the ports that embedded servers choose, and from those that the system gives to connections. */
const FIRST_PORT = 10_240;
const BLOCK_PORTS = 32;
const BLOCKS = 300;

/** What is left of the block that this process took last. */
const block = { next: 0, end: 0 };

/**
 * The first of so many free ports in a row. No other test is given them, even while their server is
 * starting or down: each process takes whole blocks, which it marks by listening on their first port.
 */
export async function freePort(count = 1): Promise<number> {
  if (count >= BLOCK_PORTS) throw new RangeError(`at most ${BLOCK_PORTS - 1} ports can be had in a row`);
  for (;;) {
    while (block.next + count > block.end) await tryToTakeBlock();
    const ports = Array.from({ length: count }, () => block.next++);
    if ((await Promise.all(ports.map(isPortFree))).every(Boolean)) return ports[0] as number;
  }
}

async function tryToTakeBlock(): Promise<void> {
  const first = FIRST_PORT + randomInt(BLOCKS) * BLOCK_PORTS;
  try {
    await once(createServer().listen(first, "127.0.0.1").unref(), "listening");
    Object.assign(block, { next: first + 1, end: first + BLOCK_PORTS });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EADDRINUSE") throw error;
  }
}
