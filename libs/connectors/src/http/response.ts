import type { IncomingMessage } from "node:http";
import { collect } from "../content.ts";
import { type Bounds, bounded } from "../network/bounded.ts";
import { remoteFailure } from "../network/failure.ts";
import { type Header, headerValue } from "./headers.ts";

export const NET_EXCEPTION = "com.wm.net.NetException";

/** An answer whose headers have arrived. Its body can be read once. */
export class HttpResponse {
  /** After redirects. */
  readonly url: URL;
  readonly status: number;
  readonly reason: string;
  /** As the server wrote them. */
  readonly headers: Header[] = [];
  readonly #message: IncomingMessage;
  readonly #bounds: Bounds;
  readonly #maxBytes: number;

  constructor(url: URL, message: IncomingMessage, bounds: Omit<Bounds, "abandon">, maxBytes: number) {
    this.url = url;
    this.status = message.statusCode ?? 0;
    this.reason = message.statusMessage ?? "";
    const raw = message.rawHeaders;
    for (let index = 0; index < raw.length; index += 2)
      this.headers.push([raw[index] ?? "", raw[index + 1] ?? ""]);
    this.#message = message;
    this.#bounds = { ...bounds, abandon: () => message.destroy() };
    this.#maxBytes = maxBytes;
  }

  header(name: string): string | undefined {
    return headerValue(this.headers, name);
  }

  bytes(): Promise<Uint8Array> {
    return collect(this.chunks(), this.#bounds.subject, this.#maxBytes);
  }

  async *chunks(): AsyncGenerator<Uint8Array> {
    const source: AsyncIterator<Uint8Array> = this.#message[Symbol.asyncIterator]();
    try {
      for (;;) {
        const { done, value } = await bounded(this.#bounds, () => source.next());
        if (done) return;
        yield value;
      }
    } catch (error) {
      throw remoteFailure(`${this.#bounds.subject} broke off its answer`, error, {
        errorType: NET_EXCEPTION,
      });
    } finally {
      this.discard();
    }
  }

  /** Frees the connection: for reuse if the whole body has arrived, else by closing it. */
  discard(): void {
    if (this.#message.complete) this.#message.resume();
    else this.#message.destroy();
  }
}
