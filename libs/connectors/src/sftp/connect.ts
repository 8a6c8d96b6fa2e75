import { createHash } from "node:crypto";
import { problemError } from "@millrace/core";
import ssh2, { type Algorithms, type Client, type SFTPWrapper } from "ssh2";
import { bounded } from "../network/bounded.ts";
import { describeDestination } from "../network/egress.ts";
import { isTransient, remoteFailure } from "../network/failure.ts";
import type { Network } from "../network/network.ts";

export interface SshServer {
  readonly host: string;
  readonly port: number;
  readonly algorithms?: Algorithms;
  readonly timeoutMs?: number | undefined;
}

export interface SftpAccount extends SshServer {
  readonly user: string;
  readonly password?: string | undefined;
  readonly privateKey?: Uint8Array | undefined;
  readonly passphrase?: string | undefined;
  /** The fingerprints that the server's key may have. Without them, any key is taken. */
  readonly hostKeys: readonly string[] | undefined;
  /** The key's type, if it is known, so that the server shows that one of its keys. */
  readonly hostKeyType?: string | undefined;
}

export const SFTP_EXCEPTION = "com.wm.app.b2b.server.sftp.client.SFTPClientException";

export const subjectOf = (server: SshServer): string => `the SFTP server ${describeDestination(server)}`;

/** As `ssh-keygen -l` prints it. */
export function fingerprintOf(key: Uint8Array): string {
  return `SHA256:${createHash("sha256").update(key).digest("base64").replace(/=+$/, "")}`;
}

/** Takes a key as it goes over the wire, or as a line of a .pub or known_hosts file. */
export function readHostKey(bytes: Uint8Array): { fingerprint: string; type: string } {
  const encoded = /(?:^|\s)(AAAA[\w+/=]+)/.exec(Buffer.from(bytes).toString("latin1"))?.[1];
  const key = bytes[0] !== 0 && encoded ? Buffer.from(encoded, "base64") : Buffer.from(bytes);
  return { fingerprint: fingerprintOf(key), type: key.toString("latin1", 4, 4 + (key[3] ?? 0)) };
}

async function handshake<T>(
  network: Network,
  server: SshServer,
  signal: AbortSignal,
  start: (client: Client, base: ssh2.ConnectConfig, done: PromiseWithResolvers<T>) => void,
): Promise<T> {
  const { host, port, algorithms } = server;
  const sock = await network.dial({ host, port, signal, timeoutMs: server.timeoutMs });
  const subject = subjectOf(server);
  const timeoutMs = server.timeoutMs || network.connectTimeoutMs;
  const done = Promise.withResolvers<T>();
  const client = new ssh2.Client().on("error", done.reject);
  client.on("close", () => done.reject(new Error("the connection was closed")));
  let isStarted = false;
  try {
    return await bounded({ subject, timeoutMs, signal, abandon: () => sock.destroy() }, () => {
      start(client, { sock, algorithms, readyTimeout: 0, keepaliveInterval: 30_000 }, done);
      isStarted = true;
      return done.promise;
    });
  } catch (error) {
    done.promise.catch(() => {});
    sock.destroy();
    const { level, message } = error as { level?: string; message: string };
    const wasDropped =
      isStarted && (level === "client-socket" || /connection (?:was closed|lost)/i.test(message));
    throw remoteFailure(subject, error, {
      errorType: SFTP_EXCEPTION,
      retryable: wasDropped || isTransient(error),
    });
  }
}

export function connectSftp(
  network: Network,
  account: SftpAccount,
  signal: AbortSignal,
): Promise<{ client: Client; sftp: SFTPWrapper }> {
  const { user: username, password, privateKey, passphrase, hostKeys, hostKeyType } = account;
  return handshake(network, account, signal, (client, base, { resolve, reject }) => {
    const hostVerifier = (key: Buffer): boolean => {
      if (!hostKeys || hostKeys.includes(fingerprintOf(key))) return true;
      reject(untrustedKey(account, key));
      return false;
    };
    const serverHostKey =
      hostKeyType === "ssh-rsa" ? ["rsa-sha2-512", "rsa-sha2-256", "ssh-rsa"] : [hostKeyType];
    client.on("keyboard-interactive", (_name, _text, _language, prompts, answer) =>
      answer(prompts.map(() => password ?? "")),
    );
    client.on("ready", () =>
      client.sftp((error, sftp) => (error ? reject(error) : resolve({ client, sftp }))),
    );
    client.connect({
      ...base,
      algorithms: { ...base.algorithms, ...(hostKeyType && { serverHostKey }) } as Algorithms,
      username,
      password,
      privateKey: privateKey && Buffer.from(privateKey),
      passphrase,
      tryKeyboard: password !== undefined,
      hostVerifier,
    });
  });
}

export function fetchHostKey(network: Network, server: SshServer, signal: AbortSignal): Promise<Buffer> {
  return handshake(network, server, signal, (client, base, { resolve }) => {
    const hostVerifier = (key: Buffer): boolean => {
      resolve(Buffer.from(key));
      return false;
    };
    client.connect({ ...base, username: "none", hostVerifier });
  });
}

function untrustedKey(server: SshServer, key: Buffer): Error {
  const message = `${subjectOf(server)} has the host key ${fingerprintOf(key)}, which is not trusted`;
  return problemError("SERVICE_FAILED", message, {
    errorType: SFTP_EXCEPTION,
    hint: "if that is the server's, give it as hostKey in the alias's URL, or give the key as hostKeyBytes",
    retryable: false,
  });
}
