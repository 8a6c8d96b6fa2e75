import { Readable } from "node:stream";
import { problemError } from "@millrace/core";
import SMTPConnection from "nodemailer/lib/smtp-connection";
import XOAuth2 from "nodemailer/lib/xoauth2";
import { withProgress } from "../content.ts";
import { bounded } from "../network/bounded.ts";
import { describeDestination } from "../network/egress.ts";
import { codeOf, remoteFailure } from "../network/failure.ts";
import type { Network } from "../network/network.ts";
import type { Mail } from "./message.ts";

export interface MailServer {
  readonly host: string;
  readonly port: number;
  readonly security: "none" | "explicit" | "implicit";
  readonly user?: string | undefined;
  readonly password?: string | undefined;
  readonly token?: string | undefined;
  readonly timeoutMs?: number | undefined;
  readonly connectTimeoutMs?: number | undefined;
}

const SEND_FAILED = "javax.mail.SendFailedException";
const CHUNK_BYTES = 64 * 1024;

/** Returns the server's last reply. */
export async function sendMail(
  network: Network,
  server: MailServer,
  { envelope, message }: Mail,
  signal: AbortSignal,
): Promise<string> {
  const { host, port, security, user, password, token } = server;
  const subject = `the mail server ${describeDestination(server)}`;
  const route = { host, port, signal, timeoutMs: server.connectTimeoutMs };
  const plain = await network.dial(route);
  const socket = security === "implicit" ? await network.secure(plain, route) : plain;
  const timeoutMs = server.timeoutMs || network.timeoutMs;
  const smtp = new SMTPConnection({
    connection: socket,
    host,
    port,
    secure: security === "implicit",
    secured: security === "implicit",
    requireTLS: security === "explicit",
    ignoreTLS: security === "none",
    ...(security === "explicit" && { tls: network.tlsOptions(host) }),
    // Later than ours, which is the one that reports.
    greetingTimeout: timeoutMs * 2,
    socketTimeout: timeoutMs * 2,
  });
  const auth = token ? { user, oauth2: new XOAuth2({ user, accessToken: token }) } : { user, pass: password };

  const converse = (progress: () => void): Promise<SMTPConnection.SentMessageInfo> =>
    new Promise((resolve, reject) => {
      const then = (next: () => void) => (error?: Error | null) => {
        progress();
        return error ? reject(error) : next();
      };
      const send = (): void =>
        smtp.send(envelope, Readable.from(withProgress(chunksOf(message), progress)), (error, info) =>
          error || !info ? reject(error) : resolve(info),
        );
      smtp.on("error", reject);
      smtp.once("end", () =>
        reject(Object.assign(new Error("the connection was closed"), { code: "ECONNECTION" })),
      );
      smtp.connect(then(() => (user ? smtp.login(auth, then(send)) : send())));
    });

  try {
    const sent = await bounded({ subject, timeoutMs, signal, abandon: () => socket.destroy() }, converse);
    smtp.quit();
    if (!sent.rejectedErrors?.length) return `${sent.response}`;
    const refusals = sent.rejectedErrors.map(({ recipient, response }) => `${recipient} (${response})`);
    // Not transient, because another try would send it to the others again.
    const words = `${subject} took the message for ${sent.accepted.join(", ")}, but not for ${refusals.join(", ")}`;
    throw problemError("SERVICE_FAILED", words, { errorType: SEND_FAILED, retryable: false });
  } catch (error) {
    smtp.close();
    throw remoteFailure(subject, error, {
      errorType: "javax.mail.MessagingException",
      retryable: mayPass(error),
    });
  }
}

function mayPass(error: unknown): boolean {
  const { responseCode, originalCode = "" } = error as { responseCode?: number; originalCode?: string };
  if (responseCode) return responseCode < 500;
  return (
    /^E(?:CONNECTION|SOCKET|TIMEDOUT)$/.test(`${codeOf(error)}`) && !/CERT|TLS|SSL|SIGN/.test(originalCode)
  );
}

function* chunksOf(bytes: Buffer): Generator<Buffer> {
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES)
    yield bytes.subarray(start, start + CHUNK_BYTES);
}
