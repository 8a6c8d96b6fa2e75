import { readFileSync, unwatchFile, watchFile } from "node:fs";
import type { Server, TlsOptions } from "node:tls";
import { type Log, messageOf, problemError } from "@millrace/core";
import type { GatewaySettings } from "../settings.ts";

const CHECK_FILES_MS = 2000;

interface Renewable extends Pick<Server, "setSecureContext"> {
  once(event: "close", listener: () => void): unknown;
}

/** Undefined if the settings name no certificate. A renewed one is taken up without a restart. */
export async function createSecureServer<Secure extends Renewable>(
  settings: GatewaySettings,
  log: Log,
  create: (identity: TlsOptions) => Promise<Secure>,
): Promise<Secure | undefined> {
  const { httpsCert, httpsKey } = settings;
  if (!httpsCert && !httpsKey) return undefined;
  if (!httpsCert || !httpsKey)
    throw problemError("BAD_INPUT", "HTTPS needs both --https-cert and --https-key");
  const tls = await import("node:tls");

  function readIdentity(certFile: string, keyFile: string): { cert: Buffer; key: Buffer } {
    try {
      const identity = { cert: readFileSync(certFile), key: readFileSync(keyFile) };
      if (identity.cert.length === 0 || identity.key.length === 0) throw new Error("a file is empty");
      tls.createSecureContext(identity);
      return identity;
    } catch (error) {
      throw problemError(
        "BAD_INPUT",
        `${certFile} and ${keyFile} cannot be used for HTTPS: ${messageOf(error)}`,
        {
          hint: "they must be a certificate chain and its unencrypted key, both in PEM",
        },
      );
    }
  }

  const server = await create({ ...readIdentity(httpsCert, httpsKey), handshakeTimeout: 10_000 });
  const renew = (): void => {
    try {
      server.setSecureContext(readIdentity(httpsCert, httpsKey));
      log.info({}, "took up a new HTTPS certificate");
    } catch (error) {
      log.warn({}, `the HTTPS certificate stays as it was: ${messageOf(error)}`);
    }
  };
  // Polling also sees the swapped links of a Kubernetes secret.
  for (const file of [httpsCert, httpsKey]) {
    watchFile(file, { interval: CHECK_FILES_MS, persistent: false }, renew);
    server.once("close", () => unwatchFile(file, renew));
  }
  return server;
}
