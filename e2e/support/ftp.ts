import { execFile } from "node:child_process";
import { once } from "node:events";
import { connect, type Socket } from "node:net";
import { createInterface } from "node:readline";
import { ADMIN_PASSWORD } from "./server.ts";

export interface CurlResult {
  readonly code: number;
  /** What was downloaded. */
  readonly text: string;
  /** The server's replies. */
  readonly replies: string[];
}

/** Each transfer is a list of arguments. curl makes them all over one connection. */
export function curl(common: readonly string[], ...transfers: readonly string[][]): Promise<CurlResult> {
  const each = ["--silent", "--verbose", "--noproxy", "*", "--user", `Administrator:${ADMIN_PASSWORD}`];
  const args = transfers.flatMap((transfer) => ["--next", ...each, ...common, ...transfer]).slice(1);
  return new Promise((resolve) =>
    execFile("curl", args, (error, text, log) =>
      resolve({ code: Number(error?.code ?? 0), text, replies: log.match(/(?<=^< )\d{3} [^\r\n]*/gm) ?? [] }),
    ),
  );
}

export interface FtpDialogue extends Disposable {
  /** The next reply, after sending the command if there is one. Empty once the server has hung up. */
  say(command?: string): Promise<string>;
  /** Opens a passive data connection. */
  data(): Promise<Socket>;
}

/** For what curl cannot be made to say. It is logged in. */
export async function ftpDialogue(
  port: number,
  { name = "Administrator", password = ADMIN_PASSWORD } = {},
): Promise<FtpDialogue> {
  const socket = connect(port, "127.0.0.1");
  const lines = createInterface({ input: socket })[Symbol.asyncIterator]();
  async function say(command?: string): Promise<string> {
    if (command !== undefined) socket.write(`${command}\r\n`);
    return (await lines.next()).value ?? "";
  }
  for (const command of [undefined, `USER ${name}`, `PASS ${password}`]) await say(command);
  return {
    say,
    async data() {
      const data = connect(Number(/\|(\d+)\|/.exec(await say("EPSV"))?.[1]), "127.0.0.1");
      await once(data, "connect");
      return data.on("error", () => {});
    },
    [Symbol.dispose]: () => void socket.destroy(),
  };
}
