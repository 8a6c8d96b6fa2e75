import { lookup } from "node:dns";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { connect, isIP, type LookupFunction, type Socket } from "node:net";
import type { ConnectionOptions, TLSSocket } from "node:tls";
import { lazy, messageOf, problemError } from "@millrace/core";
import { Capability } from "@millrace/flow";
import type { ConnectorSettings } from "../settings.ts";
import { bounded } from "./bounded.ts";
import { bareHost, type Destination, describeDestination, EgressRule, egressRefusal } from "./egress.ts";
import { remoteFailure } from "./failure.ts";

export type NetworkSettings = Pick<
  ConnectorSettings,
  "egress" | "trustedCertificates" | "connectTimeoutSeconds" | "remoteTimeoutSeconds" | "maxTransferBytes"
>;

export interface Dial extends Destination {
  readonly port: number;
  readonly signal?: AbortSignal | undefined;
  readonly timeoutMs?: number | undefined;
  /** What the egress rule is asked about in place of this destination. Null for a configured database. */
  readonly onBehalfOf?: Destination | null;
}

const tls = lazy(() => process.getBuiltinModule("node:tls"));

/** The one way out: every connector's socket is opened here, under the egress rule. */
export class Network {
  readonly egress: EgressRule;
  readonly connectTimeoutMs: number;
  readonly timeoutMs: number;
  readonly maxTransferBytes: number;
  /** The authorities to trust, when they are more than Node's own. */
  readonly authorities: string[] | undefined;
  readonly #trust = lazy(() => tls().createSecureContext({ ca: this.authorities }));

  constructor(settings: NetworkSettings) {
    this.egress = new EgressRule(settings.egress);
    this.connectTimeoutMs = settings.connectTimeoutSeconds * 1000;
    this.timeoutMs = settings.remoteTimeoutSeconds * 1000;
    this.maxTransferBytes = settings.maxTransferBytes;
    const file = settings.trustedCertificates;
    this.authorities = file === undefined ? undefined : [...tls().getCACertificates(), readPem(file)];
  }

  /** The rule sees the very addresses that are dialled, so a name cannot change its answer in between. */
  async dial({ host: name, port, signal, timeoutMs, onBehalfOf }: Dial): Promise<Socket> {
    const host = bareHost(name);
    const asked = onBehalfOf === undefined ? { host, port } : onBehalfOf;
    if (asked && !(isIP(host) ? this.egress.allows(asked, host) : this.egress.mayAllow(asked))) {
      throw egressRefusal({ host, port });
    }
    const subject = `cannot connect to ${describeDestination({ host, port })}`;
    try {
      signal?.throwIfAborted();
      const socket = connect({
        host,
        port,
        noDelay: true,
        keepAlive: true,
        keepAliveInitialDelay: 30_000,
        autoSelectFamily: true,
        ...(asked && { lookup: this.#lookupFor(asked) }),
      });
      await this.#ready(socket, "connect", { subject, signal, timeoutMs });
      return socket;
    } catch (error) {
      throw remoteFailure(subject, error, { errorType: "java.net.ConnectException" });
    }
  }

  /** Starts TLS on a socket, and checks that the certificate is trusted and is the host's. */
  async secure(
    socket: Socket,
    { host, port, signal, timeoutMs }: Dial,
    session?: Buffer,
  ): Promise<TLSSocket> {
    const subject = `no secure connection to ${describeDestination({ host, port })}`;
    try {
      const secured = tls().connect({ ...this.tlsOptions(host), socket, session });
      await this.#ready(secured, "secureConnect", { subject, signal, timeoutMs });
      return secured;
    } catch (error) {
      socket.destroy();
      throw remoteFailure(subject, error, { errorType: "javax.net.ssl.SSLHandshakeException" });
    }
  }

  /** For a driver that starts TLS itself. */
  tlsOptions(name: string): ConnectionOptions {
    const host = bareHost(name);
    return { host, secureContext: this.#trust(), ...(!isIP(host) && { servername: host }) };
  }

  async #ready(
    socket: Socket,
    event: string,
    { subject, signal, timeoutMs }: { subject: string } & Pick<Dial, "signal" | "timeoutMs">,
  ): Promise<void> {
    // An error between now and the driver's own listener must not end the process.
    socket.on("error", () => {});
    const abandon = (): void => void socket.destroy();
    await bounded({ subject, signal, timeoutMs: timeoutMs || this.connectTimeoutMs, abandon }, () =>
      once(socket, event),
    );
  }

  #lookupFor(destination: Destination): LookupFunction {
    return (host, options, done) =>
      lookup(host, { ...options, all: true }, (error, found) => {
        if (error) return done(error, []);
        const allowed = found.filter(({ address }) => this.egress.allows(destination, address));
        done(allowed.length === 0 ? egressRefusal(destination) : null, allowed);
      });
  }
}

function readPem(file: string): string {
  try {
    const text = readFileSync(file, "utf8");
    if (text.includes("-----BEGIN CERTIFICATE-----")) return text;
    throw new Error(`${file} holds no PEM certificate`);
  } catch (error) {
    throw problemError("BAD_INPUT", `MILLRACE_TRUSTED_CERTIFICATES cannot be used: ${messageOf(error)}`);
  }
}

export const networkCapability = new Capability<Network>("outbound connections");
