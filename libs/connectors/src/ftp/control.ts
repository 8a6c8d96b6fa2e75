import { isIPv6, type Socket } from "node:net";
import { TLSSocket } from "node:tls";
import { messageOf, ProblemError } from "@millrace/core";
import { serviceError } from "@millrace/flow";
import { FTPContext, FTPError } from "basic-ftp";
import { bytesToText, textToBytes } from "../content.ts";
import type { Destination } from "../network/egress.ts";
import { remoteFailure } from "../network/failure.ts";

export interface Reply {
  readonly code: number;
  readonly message: string;
}

const FTP_EXCEPTION = "com.wm.net.ftpCException";
const MAX_LOG_LENGTH = 16_384;

/** The code of the reply that a command failed with. */
export function replyCodeOf(error: unknown): number | undefined {
  const cause = error instanceof ProblemError ? error.cause : undefined;
  return cause instanceof FTPError ? cause.code : undefined;
}

/** An FTP control connection: commands out, replies in, and a log of both. */
export class Control {
  log = "";
  last: Reply = { code: 0, message: "" };
  readonly #subject: string;
  readonly #charset: string | undefined;
  /** As Latin-1 it passes bytes through, so that names can be in any character set. */
  readonly #context = new FTPContext(0, "latin1");

  constructor(subject: string, socket: Socket, charset: string | undefined) {
    this.#subject = subject;
    this.#charset = charset;
    this.#context.socket = socket;
  }

  get socket(): Socket {
    return this.#context.socket;
  }

  set socket(socket: Socket) {
    this.#context.socket = socket;
  }

  get isOpen(): boolean {
    return !this.#context.closed;
  }

  /** Many servers take a data connection only if it resumes this. */
  get tlsSession(): Buffer | undefined {
    const { tlsSessionStore, socket } = this.#context;
    return tlsSessionStore ?? (socket instanceof TLSSocket ? socket.getSession() : undefined);
  }

  get peer(): Destination {
    return { host: this.socket.remoteAddress ?? "" };
  }

  /** Without a command, it waits for the greeting. `onStart` hears of a reply that is not the final one. */
  async send(command?: string, onStart?: () => void): Promise<Reply> {
    const verb = command?.split(/\s/)[0] ?? "";
    if (/[\r\n\0]/.test(command ?? ""))
      throw serviceError(`the text for the FTP command ${verb} holds a line break`);
    const encoded = command && Buffer.from(textToBytes(command, this.#charset)).toString("latin1");
    if (command) this.#note(/^(?:PASS|ACCT)$/i.test(verb) ? `${verb} ****` : command);
    try {
      await this.#context.handle(encoded, (response, task) => {
        if (response instanceof Error && !(response instanceof FTPError)) return task.reject(response);
        this.last = { code: response.code, message: this.text(Buffer.from(response.message, "latin1")) };
        this.#note(this.last.message);
        if (response instanceof FTPError) task.reject(new FTPError(this.last));
        else if (response.code < 200) onStart?.();
        else task.resolve(response);
      });
      return this.last;
    } catch (error) {
      const retryable = !(error instanceof FTPError) || error.code < 500;
      const cause = /sent FIN packet/.test(messageOf(error)) ? new Error("the connection was closed") : error;
      throw remoteFailure(this.#subject, cause, { errorType: FTP_EXCEPTION, retryable });
    }
  }

  /** A server that does not speak UTF-8 must not keep a flow from reading its replies. */
  text(bytes: Uint8Array): string {
    try {
      return bytesToText(bytes, this.#charset);
    } catch {
      return Buffer.from(bytes).toString("latin1");
    }
  }

  /** The command that tells the server where to connect to. */
  portCommand(port: number): string {
    const address = this.socket.localAddress ?? "";
    if (isIPv6(address)) return `EPRT |2|${address}|${port}|`;
    return `PORT ${[...address.split("."), port >> 8, port & 255].join(",")}`;
  }

  close(): void {
    this.#context.closeWithError(new Error("the connection was closed"));
  }

  #note(line: string): void {
    this.log = `${this.log}${line}\n`.slice(-MAX_LOG_LENGTH);
  }
}
