import { createHash, timingSafeEqual } from "node:crypto";
import { readFileSync } from "node:fs";
import { createSecureContext } from "node:tls";
import { ChannelCredentials, Metadata, ServerCredentials } from "@grpc/grpc-js";
import { messageOf, problemError } from "@millrace/core";
import type { LinkSettings } from "../link-settings.ts";
import { variableOf } from "../settings.ts";

const SHORTEST_SECRET = 16;

/** How services prove themselves to each other. Reading it checks the settings, so mistakes show at the start. */
export interface Security {
  readonly server: ServerCredentials;
  readonly channel: ChannelCredentials;
  introduction(): Metadata;
  accepts(metadata: Metadata): boolean;
}

export function readSecurity(settings: LinkSettings): Security {
  const secrets = settings.clusterSecret;
  if (secrets.length === 0 || secrets.some((secret) => secret.length < SHORTEST_SECRET)) {
    const message = `separate services need a MILLRACE_CLUSTER_SECRET of at least ${SHORTEST_SECRET} characters`;
    throw problemError("BAD_INPUT", message, {
      hint: "give them all the same one, such as the output of `openssl rand -hex 32`",
    });
  }
  // Metadata holds only ASCII.
  const headers = secrets.map((secret) => `Bearer ${encodeURIComponent(secret)}`);
  const accepted = headers.map(digest);
  return {
    ...credentialsFrom(settings),
    introduction: () => Metadata.fromHttp2Headers({ authorization: headers[0] }),
    accepts(metadata) {
      const shown = digest(String(metadata.get("authorization")[0] ?? ""));
      return accepted.some((known) => timingSafeEqual(known, shown));
    },
  };
}

function credentialsFrom(settings: LinkSettings): Pick<Security, "server" | "channel"> {
  const [cert, key, ca] = (["clusterCert", "clusterKey", "clusterCa"] as const).map((name) =>
    readPem(settings[name], variableOf(name)),
  );
  const mutual = settings.clusterMutualTls;
  if (!(cert || key || ca || mutual))
    return { server: ServerCredentials.createInsecure(), channel: ChannelCredentials.createInsecure() };
  if (!cert || !key)
    throw problemError(
      "BAD_INPUT",
      "TLS between services needs MILLRACE_CLUSTER_CERT and MILLRACE_CLUSTER_KEY",
    );
  if (mutual && !ca) throw problemError("BAD_INPUT", "mutual TLS needs MILLRACE_CLUSTER_CA");
  try {
    createSecureContext({ cert, key, ca });
  } catch (error) {
    const message = `MILLRACE_CLUSTER_CERT and MILLRACE_CLUSTER_KEY are not a PEM certificate and its key`;
    throw problemError("BAD_INPUT", `${message}: ${messageOf(error)}`);
  }
  return {
    server: ServerCredentials.createSsl(ca ?? null, [{ cert_chain: cert, private_key: key }], mutual),
    channel: ChannelCredentials.createSsl(ca, key, cert),
  };
}

function readPem(file: string | undefined, variable: string): Buffer | undefined {
  try {
    return file === undefined ? undefined : readFileSync(file);
  } catch (error) {
    throw problemError("BAD_INPUT", `${variable} cannot be read: ${messageOf(error)}`);
  }
}

function digest(text: string): Buffer {
  return createHash("sha256").update(text).digest();
}
