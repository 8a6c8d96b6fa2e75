import { EventEmitter } from "node:events";
import type { Socket } from "node:net";
import { createSecureContext, type SecureContext, type SecureContextOptions, TLSSocket } from "node:tls";

/** The server's certificate, for connections that begin in the clear. One context lets them share a TLS session. */
export class TlsIdentity extends EventEmitter implements Disposable {
  #context: SecureContext;

  constructor(identity: SecureContextOptions) {
    super();
    this.#context = createSecureContext(identity);
  }

  setSecureContext(identity: SecureContextOptions): void {
    this.#context = createSecureContext(identity);
  }

  secure(socket: Socket): TLSSocket {
    if (socket instanceof TLSSocket) return socket;
    const secured = new TLSSocket(socket, { isServer: true, secureContext: this.#context });
    return secured.on("error", () => secured.destroy());
  }

  [Symbol.dispose](): void {
    this.emit("close");
  }
}
