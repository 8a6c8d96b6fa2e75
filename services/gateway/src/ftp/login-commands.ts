import { anonymous } from "@millrace/contracts";
import { problemOf } from "@millrace/core";
import { Refusal } from "./replies.ts";
import type { Handler, Session } from "./session.ts";

const FEATURES = ["EPRT", "EPSV", "MDTM", "PASV", "SIZE", "TVFS", "UTF8"];
const TLS_FEATURES = ["AUTH TLS", "PBSZ", "PROT"];

function requireTls({ control }: Session): void {
  if (!control.isSecure) throw new Refusal(503, "Send AUTH TLS first");
}

/** The commands that need no login. */
export const loginCommands: Readonly<Record<string, Handler>> = {
  FEAT: ({ context }) => [211, "Features", ...FEATURES, ...(context.tls ? TLS_FEATURES : [])],
  HELP: () => [214, "Put a document into /ns/FOLDER/SERVICE, then get its name with .out added"],
  SYST: () => [215, "UNIX Type: L8"],
  NOOP: () => [200, "OK"],
  OPTS: (_, option) =>
    /^utf-?8(?: on)?$/i.test(option) ? [200, "Names are UTF-8"] : [501, "No such option"],
  QUIT: () => [221, "Goodbye"],

  AUTH(session, mechanism) {
    const { control, context } = session;
    if (!context.tls) return [502, "The server has no certificate; MILLRACE_HTTPS_CERT names one"];
    if (!/^(?:tls|tls-c|ssl)$/i.test(mechanism)) return [504, "Only AUTH TLS is supported"];
    if (control.isSecure || session.isLoggedIn) return [503, "AUTH comes once, and before the login"];
    control.send([234, "Start TLS"]);
    control.secure(context.tls);
    session.claimedUser = undefined;
    return undefined;
  },
  PBSZ(session) {
    requireTls(session);
    return [200, "PBSZ=0"];
  },
  PROT(session, level) {
    requireTls(session);
    if (!/^[cp]$/i.test(level)) return [536, "Only PROT P and PROT C are supported"];
    const isPrivate = level.toUpperCase() === "P";
    if (!isPrivate && session.context.requiresTls) return [534, "Data must be encrypted"];
    session.protectsData = isPrivate;
    return [200, "OK"];
  },

  USER(session, user) {
    if (session.isLoggedIn) return [503, "Connect again to log in as another user"];
    // Refused here, so that the password is never sent in the clear.
    if (session.context.requiresTls && !session.control.isSecure)
      return [530, "This server needs FTPS: send AUTH TLS first"];
    session.claimedUser = user;
    return [331, "Send the password"];
  },
  async PASS(session, password) {
    const { claimedUser: user, context, control } = session;
    if (user === undefined) return [503, "Send USER first"];
    session.claimedUser = undefined;
    try {
      const login = { user, password, address: control.remoteAddress };
      session.logIn(/^anonymous$/i.test(user) ? anonymous : await context.access.authenticate(login));
      return [230, "Logged in"];
    } catch (error) {
      const { code, message } = problemOf(error);
      if (code === "UNAUTHENTICATED") return [530, message];
      throw error;
    }
  },
};
