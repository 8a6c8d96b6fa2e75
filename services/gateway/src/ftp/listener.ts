import { once } from "node:events";
import { createServer } from "node:net";
import { Cancellation, problemError } from "@millrace/core";
import { listenOn } from "@millrace/platform";
import { logFailure } from "../failure-log.ts";
import { createSecureServer } from "../http/https.ts";
import type { GatewayParts } from "../http/route.ts";
import type { GatewaySettings } from "../settings.ts";
import type { Traffic } from "../traffic.ts";
import type { Command } from "./control-connection.ts";
import { fileCommands } from "./file-commands.ts";
import { loginCommands } from "./login-commands.ts";
import { failureReply, Refusal, type Reply } from "./replies.ts";
import { type FtpContext, Session } from "./session.ts";
import { TlsIdentity } from "./tls.ts";
import { transferCommands } from "./transfer-commands.ts";

const COMMANDS = new Map(Object.entries({ ...loginCommands, ...transferCommands, ...fileCommands }));

export async function listenFtp(
  port: number,
  settings: GatewaySettings,
  parts: GatewayParts,
  traffic: Traffic,
): Promise<AsyncDisposable> {
  await using opened = new AsyncDisposableStack();
  const tls = opened.use(await createSecureServer(settings, parts.log, async (pem) => new TlsIdentity(pem)));
  if (settings.ftpTls && !tls)
    throw problemError("BAD_INPUT", "--ftp-tls needs --https-cert and --https-key");
  const context: FtpContext = {
    ...parts,
    settings,
    traffic,
    tls,
    requiresTls: tls !== undefined && settings.ftpTls !== "optional",
    budget: { used: 0, total: settings.maxBufferedBytes, perSession: 2 * settings.maxBodyBytes },
  };

  const sessions = new Set<Session>();
  const server = createServer({ noDelay: true, keepAlive: true }, async (socket) => {
    using session = new Session(socket, context);
    if (tls && settings.ftpTls === "implicit") {
      session.control.secure(tls);
      session.protectsData = true;
    }
    const isFull = sessions.size >= settings.maxRequests;
    session.control.send(isFull ? [421, "The server has as many clients as it can take"] : [220, "Millrace"]);
    sessions.add(session);
    await converse(session);
    sessions.delete(session);
  });
  await listenOn(server, { host: settings.host, port }, "--ftp-port and --host choose another address");

  opened.defer(async () => {
    const closed = once(server.close(), "close");
    for (const session of sessions) session.stopSoon();
    using _deadline = setTimeout(() => {
      for (const { control } of sessions) control.send([421, "The server is stopping"]);
    }, settings.drainSeconds * 1000);
    await closed;
  });
  return opened.move();
}

async function converse(session: Session): Promise<void> {
  const { control } = session;
  for (;;) {
    session.setIdle(true);
    const command = await control.next();
    if (!command) return;
    session.setIdle(false);
    session.cancellation = new Cancellation();
    const reply = await answer(session, command);
    if (reply) control.send(reply);
  }
}

async function answer(session: Session, { verb, argument }: Command): Promise<Reply | undefined> {
  const handle = COMMANDS.get(verb);
  if (!handle) return [502, `${verb} is not supported`];
  try {
    if (!(verb in loginCommands)) session.requireCaller();
    return await handle(session, argument);
  } catch (error) {
    if (!(error instanceof Refusal)) logFailure(session.context.log, error, { command: verb });
    return failureReply(error);
  }
}
