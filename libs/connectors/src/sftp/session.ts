import { posix } from "node:path";
import { serviceError } from "@millrace/flow";
import type { Client, FileEntryWithStats, SFTPWrapper, Stats } from "ssh2";
import type { Chunks } from "../content.ts";
import { bounded } from "../network/bounded.ts";
import { codeOf, remoteFailure } from "../network/failure.ts";
import type { Network } from "../network/network.ts";
import { fitsWildcard, hasWildcard } from "../wildcard.ts";
import { connectSftp, SFTP_EXCEPTION, type SftpAccount, subjectOf } from "./connect.ts";

type Request<T> = (sftp: SFTPWrapper, done: (error?: Error | null, result?: T) => void) => void;

export interface SessionOptions extends SftpAccount {
  readonly alias?: string;
  readonly folder?: string | undefined;
  readonly idleMs?: number | undefined;
}

const CHUNK_BYTES = 256 * 1024;
const NO_SUCH_FILE = 2;

/** One login to an SFTP server. The protocol has no working folder, so that is kept here. */
export class SftpSession {
  readonly options: SessionOptions;
  isOpen = true;
  folder = ".";
  readonly #client: Client;
  readonly #sftp: SFTPWrapper;
  readonly #timeoutMs: number;
  /** ssh2 never answers a request that is made after its connection has gone. */
  readonly #waiting = new Set<(error: Error) => void>();
  readonly #idleTimer: NodeJS.Timeout | undefined;

  static async open(network: Network, options: SessionOptions, signal: AbortSignal): Promise<SftpSession> {
    const { client, sftp } = await connectSftp(network, options, signal);
    const session = new SftpSession(client, sftp, options, options.timeoutMs || network.timeoutMs);
    try {
      await session.enter(options.folder ?? ".", signal);
      return session;
    } catch (error) {
      session.close();
      throw error;
    }
  }

  private constructor(client: Client, sftp: SFTPWrapper, options: SessionOptions, timeoutMs: number) {
    this.options = options;
    this.#client = client;
    this.#sftp = sftp;
    this.#timeoutMs = timeoutMs;
    const close = (): void => this.close();
    client.on("close", close);
    sftp.on("error", close).on("close", close);
    if (options.idleMs) this.#idleTimer = setTimeout(close, options.idleMs).unref();
  }

  /** One request about `path`, with a timeout. */
  async ask<T = void>(path: string, signal: AbortSignal | undefined, request: Request<T>): Promise<T> {
    const subject = subjectOf(this.options);
    const { promise, resolve, reject } = Promise.withResolvers<T>();
    try {
      if (!this.isOpen) throw new Error("the connection was closed");
      this.#idleTimer?.refresh();
      return await bounded(
        { subject, timeoutMs: this.#timeoutMs, signal, abandon: () => this.close() },
        () => {
          this.#waiting.add(reject);
          request(this.#sftp, (error, result) => (error ? reject(error) : resolve(result as T)));
          return promise;
        },
      );
    } catch (error) {
      // The server's own answers have a number.
      const retryable = typeof codeOf(error) !== "number" && !(error instanceof TypeError);
      throw remoteFailure(`${subject}: ${path}`, error, { errorType: SFTP_EXCEPTION, retryable });
    } finally {
      this.#waiting.delete(reject);
    }
  }

  resolve(path: string): string {
    // OpenSSH ends the session over such a name.
    if (path.includes("\0")) throw serviceError("a path cannot hold a NUL character");
    return posix.isAbsolute(path) ? path : posix.join(this.folder, path);
  }

  async enter(path: string, signal: AbortSignal): Promise<void> {
    const real = await this.ask<string>(path, signal, (sftp, done) =>
      sftp.realpath(this.resolve(path), done),
    );
    if (!(await this.stat(real, signal)).isDirectory()) throw serviceError(`${path} is not a folder`);
    this.folder = real;
  }

  stat(path: string, signal: AbortSignal): Promise<Stats> {
    return this.ask(path, signal, (sftp, done) => sftp.stat(this.resolve(path), done));
  }

  /** 0 for a file that is not there. */
  async sizeOf(path: string, signal: AbortSignal): Promise<number> {
    try {
      return (await this.stat(path, signal)).size;
    } catch (error) {
      if (codeOf((error as Error).cause) === NO_SUCH_FILE) return 0;
      throw error;
    }
  }

  /** A folder's entries, those that fit a pattern, or one file. */
  async list(path: string, signal: AbortSignal): Promise<FileEntryWithStats[]> {
    const pattern = posix.basename(path);
    const isFolder = !hasWildcard(pattern) && (await this.stat(path, signal)).isDirectory();
    const folder = this.resolve(isFolder ? path : posix.dirname(path));
    const entries = await this.ask<FileEntryWithStats[]>(path, signal, (sftp, done) =>
      sftp.readdir(folder, done),
    );
    return entries
      .filter(({ filename }) => !filename.includes("/") && (isFolder || fitsWildcard(pattern, filename)))
      .sort((a, b) => (a.filename < b.filename ? -1 : 1));
  }

  /** The full paths that a path stands for. `keeps` chooses among those that fit a wildcard. */
  async expand(path: string, signal: AbortSignal, keeps: (stats: Stats) => boolean): Promise<string[]> {
    if (!hasWildcard(posix.basename(path))) return [this.resolve(path)];
    const entries = (await this.list(path, signal)).filter(({ attrs }) => keeps(attrs));
    return entries.map(({ filename }) => this.resolve(posix.join(posix.dirname(path), filename)));
  }

  async *read(path: string, start: number, signal: AbortSignal): AsyncGenerator<Uint8Array> {
    await using file = await this.#open(path, "r", signal);
    for (let position = start; ; ) {
      const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
      const count = await this.ask<number>(path, signal, (sftp, done) =>
        sftp.read(file.handle, buffer, 0, buffer.length, position, done),
      );
      if (!count) return;
      position += count;
      yield buffer.subarray(0, count);
    }
  }

  /** From `start` on. At 0 the file is replaced. */
  async write(path: string, start: number, content: Chunks, signal: AbortSignal): Promise<void> {
    await using file = await this.#open(path, start > 0 ? "a" : "w", signal);
    let position = start;
    for await (const chunk of content) {
      for (let offset = 0; offset < chunk.length; offset += CHUNK_BYTES) {
        const part = Buffer.from(chunk.subarray(offset, offset + CHUNK_BYTES));
        await this.ask(path, signal, (sftp, done) =>
          sftp.write(file.handle, part, 0, part.length, position, done),
        );
        position += part.length;
      }
    }
    await file.close();
  }

  close(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    clearTimeout(this.#idleTimer);
    for (const fail of this.#waiting) fail(new Error("the connection was closed"));
    this.#client.end();
    setImmediate(() => this.#client.destroy());
  }

  /** A server may report a failed write only at the close, so a writer calls that itself. */
  async #open(path: string, flags: "r" | "w" | "a", signal: AbortSignal) {
    const handle = await this.ask<Buffer>(path, signal, (sftp, done) =>
      sftp.open(this.resolve(path), flags, done),
    );
    let closing: Promise<void> | undefined;
    const close = (): Promise<void> => {
      closing ??= this.ask(path, undefined, (sftp, done) => sftp.close(handle, done));
      return closing;
    };
    return { handle, close, [Symbol.asyncDispose]: () => close().catch(() => {}) };
  }
}
