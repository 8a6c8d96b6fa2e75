import type { Socket } from "node:net";
import { posix } from "node:path";
import { pipeline } from "node:stream/promises";
import { messageOf } from "@millrace/core";
import { serviceError } from "@millrace/flow";
import { type Chunks, collect, withProgress } from "../content.ts";
import { bounded, Turns } from "../network/bounded.ts";
import { describeDestination } from "../network/egress.ts";
import { remoteFailure } from "../network/failure.ts";
import type { Network } from "../network/network.ts";
import { fitsWildcard, hasWildcard } from "../wildcard.ts";
import { Control, type Reply, replyCodeOf } from "./control.ts";
import { activeChannel, passiveChannel } from "./data-channel.ts";

export interface FtpOptions {
  readonly host: string;
  readonly port: number;
  readonly user: string;
  readonly password: string;
  readonly account: string | undefined;
  readonly transferType: "passive" | "active";
  readonly dataPort: number | undefined;
  /** Of text that is sent as content. */
  readonly encoding: string | undefined;
  /** Of commands and file names. */
  readonly serverEncoding: string | undefined;
  readonly tls: { readonly mechanism: string; readonly protectsData: boolean } | undefined;
  readonly timeoutMs: number | undefined;
  readonly idleMs: number | undefined;
}

export type TransferMode = "ascii" | "binary";

interface Transfer extends Disposable {
  /** Undefined if the server had nothing to send. */
  readonly socket: Socket | undefined;
  /** Only this says that the data was whole. */
  finish(): Promise<void>;
}

/** One login to an FTP server. Its methods are for use inside `run`. */
export class FtpSession {
  readonly options: FtpOptions;
  readonly control: Control;
  readonly #subject: string;
  readonly #network: Network;
  readonly #turns = new Turns();
  #progress = (): void => {};
  #idleTimer: NodeJS.Timeout | undefined;
  #channel: Disposable | undefined;

  static async open(network: Network, options: FtpOptions, signal: AbortSignal): Promise<FtpSession> {
    const { host, port } = options;
    const session = new FtpSession(network, options, await network.dial({ host, port, signal }));
    const greeting = session.control.send();
    greeting.catch(() => {});
    try {
      await session.run(signal, () => greeting.then(() => session.#logIn()));
      return session;
    } catch (error) {
      session.close();
      throw error;
    }
  }

  private constructor(network: Network, options: FtpOptions, socket: Socket) {
    this.options = options;
    this.#network = network;
    this.#subject = `the FTP server ${describeDestination(options)}`;
    this.control = new Control(this.#subject, socket, options.serverEncoding);
  }

  /** Gives the work the connection to itself, and closes that if the server falls silent or the call is cancelled. */
  run<T>(signal: AbortSignal, work: () => Promise<T>): Promise<T> {
    const { timeoutMs, idleMs } = this.options;
    const abandon = (): void => this.close();
    const bounds = {
      subject: this.#subject,
      timeoutMs: timeoutMs || this.#network.timeoutMs,
      signal,
      abandon,
    };
    return this.#turns.take(async () => {
      clearTimeout(this.#idleTimer);
      try {
        return await bounded(bounds, (progress) => {
          this.#progress = progress;
          return work();
        });
      } catch (error) {
        throw remoteFailure(this.#subject, error);
      } finally {
        if (idleMs && this.control.isOpen) this.#idleTimer = setTimeout(abandon, idleMs).unref();
      }
    });
  }

  async send(command: string): Promise<Reply> {
    const reply = await this.control.send(command);
    this.#progress();
    return reply;
  }

  /** It ends only once the server has confirmed the transfer. */
  async *download(command: string, mode: TransferMode): AsyncGenerator<Uint8Array> {
    using transfer = await this.#begin(command, mode);
    try {
      yield* withProgress(transfer.socket ?? [], this.#progress);
    } catch (error) {
      throw remoteFailure(this.#subject, error);
    }
    await transfer.finish();
  }

  async upload(command: string, mode: TransferMode, content: Chunks): Promise<void> {
    using transfer = await this.#begin(command, mode);
    const { socket } = transfer;
    if (!socket) throw serviceError(`${this.#subject} took no data: ${this.control.last.message}`);
    // Unread bytes, such as TLS tickets, would turn the close into a reset that loses the file's end.
    await pipeline(withProgress(content, this.#progress), socket.resume()).catch(async (error: unknown) => {
      // A server that stops reading says why: the disk is full, say.
      if (/^(?:EPIPE|ECONNRESET)$/.test(`${(error as NodeJS.ErrnoException).code}`)) await transfer.finish();
      throw error;
    });
    await transfer.finish();
  }

  async lines(command: string): Promise<string[]> {
    try {
      const bytes = await collect(
        this.download(command, "ascii"),
        this.#subject,
        this.#network.maxTransferBytes,
      );
      return this.control.text(bytes).match(/[^\r\n]+/g) ?? [];
    } catch (error) {
      // Some servers call an empty folder an error.
      if (replyCodeOf(error) && /no files/i.test(messageOf(error))) return [];
      throw error;
    }
  }

  /** Servers differ in whether they know wildcards, so those are matched here. */
  async names(pattern = "", flags = ""): Promise<string[]> {
    const isWild = hasWildcard(posix.basename(pattern));
    const folder = isWild ? pattern.slice(0, pattern.lastIndexOf("/") + 1) : pattern;
    const listed = await this.lines(["NLST", flags, folder].filter(Boolean).join(" "));
    const names = listed.filter((name) => !/^\.\.?$/.test(posix.basename(name)));
    if (!isWild) return names;
    return names
      .map((name) => posix.basename(name))
      .filter((name) => fitsWildcard(posix.basename(pattern), name))
      .map((name) => folder + name);
  }

  /** Does the work for each file that fits. NLST also lists folders, which are passed over. */
  async eachFile(pattern: string, work: (name: string) => Promise<unknown>): Promise<string[]> {
    const done: string[] = [];
    for (const name of hasWildcard(pattern) ? await this.names(pattern) : [pattern]) {
      try {
        await work(name);
        done.push(name);
      } catch (error) {
        if (replyCodeOf(error) !== 550 || name === pattern || !(await this.#isFolder(name))) throw error;
      }
    }
    return done;
  }

  /** Says goodbye if the server still listens, and closes. Not for use inside `run`. */
  async quit(signal: AbortSignal): Promise<void> {
    await this.run(signal, () => this.send("QUIT")).catch(() => {});
    this.close();
  }

  close(): void {
    clearTimeout(this.#idleTimer);
    this.control.close();
    this.#channel?.[Symbol.dispose]();
  }

  async #logIn(): Promise<void> {
    const { host, port, user, password, account, tls, serverEncoding } = this.options;
    if (tls) {
      await this.send(`AUTH ${tls.mechanism}`);
      this.control.socket = await this.#network.secure(this.control.socket, { host, port });
    }
    let reply = await this.send(`USER ${user}`);
    if (reply.code === 331) reply = await this.send(`PASS ${password}`);
    if (reply.code === 332 && account) reply = await this.send(`ACCT ${account}`);
    if (reply.code >= 300) throw serviceError(`${this.#subject} wants more for a login: ${reply.message}`);
    if (tls) {
      await this.send("PBSZ 0");
      await this.send(`PROT ${tls.protectsData ? "P" : "C"}`);
    }
    if (!serverEncoding) await this.#attempt("OPTS UTF8 ON");
    this.control.last = reply;
  }

  /** Whether the server agreed. */
  async #attempt(command: string): Promise<boolean> {
    try {
      await this.send(command);
      return true;
    } catch (error) {
      if (replyCodeOf(error)) return false;
      throw error;
    }
  }

  async #isFolder(name: string): Promise<boolean> {
    const here = /"(.*)"/.exec((await this.send("PWD")).message)?.[1]?.replaceAll('""', '"');
    return (
      here !== undefined && (await this.#attempt(`CWD ${name}`)) && Boolean(await this.send(`CWD ${here}`))
    );
  }

  async #begin(command: string, mode: TransferMode): Promise<Transfer> {
    const { host, port, transferType, dataPort, tls } = this.options;
    await this.send(`TYPE ${mode === "ascii" ? "A" : "I"}`);
    using opened = new DisposableStack();
    const channel = opened.use(
      transferType === "active"
        ? await activeChannel(this.control, dataPort)
        : await passiveChannel(this.control, this.#network, { host, port }),
    );
    this.#channel = channel;
    const started = Promise.withResolvers<boolean>();
    let isAnswered = false;
    const answer = this.control.send(command, () => started.resolve(true));
    const ended = answer.finally(() => {
      isAnswered = true;
    });
    // A transfer that is left half way has a reply to come, which the next command would take for its own.
    opened.defer(() => void (isAnswered || this.close()));
    const failure = ended.then(() => new Promise<never>(() => {}));
    failure.catch(() => {});

    let socket: Socket | undefined;
    if (await Promise.race([started.promise, ended.then(() => false)])) {
      socket = await Promise.race([channel.socket, failure]);
      if (tls?.protectsData) {
        const securing = this.#network.secure(socket, { host, port }, this.control.tlsSession);
        socket = await Promise.race([securing, failure]);
      }
    }
    const kept = opened.move();
    return { socket, finish: async () => void (await ended), [Symbol.dispose]: () => kept.dispose() };
  }
}
