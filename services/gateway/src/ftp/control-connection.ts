import { isUtf8 } from "node:buffer";
import type { Socket } from "node:net";
import { formatReply, type Reply } from "./replies.ts";
import type { TlsIdentity } from "./tls.ts";

export interface Command {
  /** Upper case. */
  readonly verb: string;
  readonly argument: string;
}

const LONGEST_LINE = 4096;
const MOST_WAITING_COMMANDS = 100;
const MOST_UNREAD_BYTES = 256 * 1024;
const FAREWELL_MS = 1000;

/** Commands in and replies out. It reads on while a command runs, to see an ABOR or the client's leaving. */
export class ControlConnection {
  readonly remoteAddress: string;
  readonly localAddress: string;
  #socket: Socket;
  #partial = "";
  #waiting: Command[] = [];
  #wake = (): void => {};
  #isOpen = true;
  readonly #interrupt: () => void;

  constructor(socket: Socket, interrupt: () => void) {
    this.remoteAddress = plainAddress(socket.remoteAddress);
    this.localAddress = plainAddress(socket.localAddress);
    this.#socket = socket;
    this.#interrupt = interrupt;
    this.#listen();
  }

  get socket(): Socket {
    return this.#socket;
  }

  get isSecure(): boolean {
    return "encrypted" in this.#socket;
  }

  /** Undefined once the connection has ended. */
  async next(): Promise<Command | undefined> {
    while (this.#isOpen && this.#waiting.length === 0) {
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
    }
    return this.#isOpen ? this.#waiting.shift() : undefined;
  }

  send(reply: Reply): void {
    if (!this.#isOpen) return;
    this.#socket.write(formatReply(reply));
    if (reply[0] === 421 || reply[0] === 221 || this.#socket.writableLength > MOST_UNREAD_BYTES)
      this.#close();
  }

  /** Whatever came in the clear after AUTH is dropped: it must not count as said under TLS. */
  secure(identity: TlsIdentity): void {
    this.#socket.off("data", this.#receive);
    this.#partial = "";
    this.#waiting = [];
    this.#socket = identity.secure(this.#socket);
    this.#listen();
  }

  #listen(): void {
    this.#socket.on("data", this.#receive);
    for (const event of ["end", "error", "close"]) this.#socket.on(event, () => this.#close());
  }

  readonly #receive = (chunk: Buffer): void => {
    if (!this.#isOpen) return;
    const lines = (this.#partial + chunk.toString("latin1")).split("\n");
    const isTooLong = lines.some((line) => line.length > LONGEST_LINE);
    if (isTooLong || this.#waiting.length + lines.length > MOST_WAITING_COMMANDS) {
      this.send([421, isTooLong ? "The command is too long" : "Too many commands are waiting"]);
      return;
    }
    this.#partial = lines.pop() ?? "";
    for (const command of lines.map(parseCommand)) {
      if (command.verb === "ABOR") this.#interrupt();
      this.#waiting.push(command);
    }
    this.#wake();
  };

  #close(): void {
    if (!this.#isOpen) return;
    this.#isOpen = false;
    this.#socket.end();
    setTimeout(() => this.#socket.destroy(), FAREWELL_MS).unref();
    this.#interrupt();
    this.#wake();
  }
}

function parseCommand(line: string): Command {
  // Telnet's interrupt signals come before an ABOR.
  const bytes = Buffer.from(line.replace(/^[\xf0-\xff]+|\r$/g, ""), "latin1");
  const [verb = "", ...words] = bytes.toString(isUtf8(bytes) ? "utf8" : "latin1").split(" ");
  return { verb: verb.toUpperCase(), argument: words.join(" ") };
}

/** An IPv4 client of a listener on `::` has an address in IPv6 form. */
export function plainAddress(address = ""): string {
  return address.replace(/^::ffff:(?=\d+\.)/i, "");
}
