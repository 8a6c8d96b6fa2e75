import { type Frame, field, type InputOf } from "@millrace/flow";
import { charsetOf } from "../content.ts";
import { networkCapability } from "../network/network.ts";
import { group, optionalText, portRange, proxyAlias } from "../parameters.ts";
import type { FtpSession } from "./session.ts";

const seconds = { optional: true, max: 2_000_000 } as const;

export const loginInput = {
  serverhost: field.string("The server's name or address."),
  serverport: field.integer("Its port.", { default: 21, ...portRange }),
  username: optionalText("The user. Without it, `anonymous`."),
  password: optionalText("The password."),
  account: optionalText("The account, for a server that asks for one."),
  transfertype: field.choice("Who opens the data connection.", ["passive", "active"], { default: "passive" }),
  dataport: field.integer("The port to listen on in active mode.", { optional: true, min: 0, max: 65_535 }),
  encoding: optionalText("Character set of text that is sent as content. UTF-8 by default."),
  serverencoding: optionalText("Character set of commands and file names. UTF-8 by default."),
  secure: group("Explicit FTPS.", {
    auth: field.choice("The mechanism.", ["None", "SSL", "TLS", "TLS-P"], { default: "None" }),
    securedata: field.boolean("Whether files are encrypted too. With TLS-P they always are.", {
      default: true,
    }),
  }),
  timeout: field.integer("Longest silence of the server, in seconds.", seconds),
  clientTimeout: field.integer("Closes the session when it has been idle for this many seconds.", seconds),
  newSession: optionalText("Has no effect: every login is a new session."),
  proxyAlias,
};

export const transfermode = field.choice("`ascii` converts line endings.", ["binary", "ascii"], {
  default: "binary",
});

export const putunique = field.boolean("Lets the server choose a name that is not taken.", {
  default: false,
});

export const replyOutput = {
  returncode: field.string("The code of the server's last reply."),
  returnmsg: field.string("That reply."),
  logmsg: field.string("The session's latest commands and replies, without the password."),
};

export function replyOf({ control }: FtpSession): { returncode: string; returnmsg: string; logmsg: string } {
  return { returncode: `${control.last.code}`, returnmsg: control.last.message, logmsg: control.log };
}

export async function logIn(input: InputOf<typeof loginInput>, caller: Frame): Promise<FtpSession> {
  const { auth, securedata } = input.secure;
  const milliseconds = (count = 0): number => Math.max(count, 0) * 1000;
  const options = {
    host: input.serverhost.trim(),
    port: input.serverport,
    user: input.username ?? "anonymous",
    password: input.password ?? "",
    account: input.account,
    transferType: input.transfertype,
    dataPort: input.dataport,
    encoding: charsetOf(input.encoding),
    serverEncoding: charsetOf(input.serverencoding),
    tls:
      auth === "None"
        ? undefined
        : { mechanism: auth === "SSL" ? auth : "TLS", protectsData: securedata || auth === "TLS-P" },
    timeoutMs: milliseconds(input.timeout),
    idleMs: milliseconds(input.clientTimeout),
  };
  const { FtpSession } = await import("./session.ts");
  return FtpSession.open(caller.need(networkCapability), options, caller.execution.cancellation.signal);
}
