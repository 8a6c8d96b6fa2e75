import { isIPv4 } from "node:net";
import { activeRoute, passiveRoute } from "./data-connection.ts";
import type { Handler, Session } from "./session.ts";

async function listen(session: Session): Promise<number> {
  session.setRoute(undefined);
  const route = await passiveRoute(
    session.control,
    session.context.settings.ftpPassivePorts,
    session.protect,
  );
  session.setRoute(route);
  return route.port;
}

function dial(session: Session, host: string | undefined, port: number): ReturnType<Handler> {
  session.setRoute(activeRoute(session.control, { host, port }, session.protect));
  return [200, "OK"];
}

function only(accepted: RegExp, otherwise: string): Handler {
  return (_, argument) => (accepted.test(argument) ? [200, "OK"] : [504, otherwise]);
}

/** The commands that say how the next file travels. */
export const transferCommands: Readonly<Record<string, Handler>> = {
  TYPE: only(/^(?:a(?: n)?|i|l 8)$/i, "Only the types A and I are supported"),
  MODE: only(/^s$/i, "Only stream mode is supported"),
  STRU: only(/^f$/i, "Only the file structure is supported"),
  ALLO: () => [202, "No space need be reserved"],
  REST: (_, offset) => (offset === "0" ? [350, "OK"] : [504, "A transfer cannot be resumed"]),
  // The transfer was already stopped when this command arrived.
  ABOR(session) {
    session.setRoute(undefined);
    return [226, "No transfer is running"];
  },

  async PASV(session) {
    const address = session.context.settings.ftpPassiveAddress ?? session.control.localAddress;
    if (!isIPv4(address)) return [425, "Use EPSV over IPv6"];
    const port = await listen(session);
    return [227, `Entering Passive Mode (${[...address.split("."), port >> 8, port & 255]})`];
  },
  async EPSV(session, protocol) {
    if (/^all$/i.test(protocol)) return [200, "OK"];
    return [229, `Entering Extended Passive Mode (|||${await listen(session)}|)`];
  },
  PORT(session, argument) {
    const numbers = argument.split(",").map(Number);
    const [high = 0, low = 0] = numbers.slice(4);
    return dial(session, numbers.slice(0, 4).join("."), high * 256 + low);
  },
  EPRT(session, argument) {
    const [, , host, port] = argument.split(argument.charAt(0));
    return dial(session, host, Number(port));
  },
};
