import { win32 } from "node:path";
import { Capability, defineService, type Frame, field, type InputOf, serviceError } from "@millrace/flow";
import { DataRecord, textOf, type Value } from "@millrace/values";
import { bytesOf } from "../content.ts";
import { readWholeFile } from "../files/read-file.ts";
import { networkCapability } from "../network/network.ts";
import { parseServerUrl } from "../network/server-url.ts";
import { group, optionalText, portRange, readFields, trustStoreAlias } from "../parameters.ts";
import type { ConnectorSettings } from "../settings.ts";
import type { Part } from "./message.ts";
import type { MailServer } from "./send.ts";

export const mailSettingsCapability = new Capability<Pick<ConnectorSettings, "smtpUrl" | "smtpFrom">>(
  "the mail settings",
);

const attachment = {
  contenttype: optionalText("Its MIME type. Without it, the file name decides."),
  content: field.object("Text, bytes or a stream.", { optional: true }),
  filename: optionalText("Its name. Without content, this file is read from the file folders."),
  encoding: optionalText("`quoted-printable`. Anything else is sent as base64."),
  charset: optionalText("The character set of text. UTF-8 by default."),
};

const body = optionalText("Plain text. For HTML, add an attachment of type text/html without a name.");

const input = {
  to: optionalText("Addresses, separated by commas."),
  cc: optionalText("Further addresses."),
  bcc: optionalText("Addresses that the others do not see."),
  from: optionalText("The sender. Without it, MILLRACE_SMTP_FROM."),
  subject: optionalText("The subject. Line breaks become spaces."),
  subjectCharset: optionalText("Has no effect: headers are always encoded as UTF-8."),
  // A record under this name is what pub.client:http or pub.file:getFile left.
  body: {
    ...body,
    read: (value: Value | undefined, name: string) =>
      value instanceof DataRecord ? undefined : body.read(value, name),
  },
  charset: optionalText("The body's character set. UTF-8 by default."),
  attachments: field.recordList("Further parts.", { optional: true, fields: attachment }),
  mimeStream: field.object("A finished MIME message, in place of body and attachments.", { optional: true }),
  mailhost: optionalText("The server, as host or host:port. Without it, MILLRACE_SMTP_URL."),
  mailhostPort: field.integer("Its port: 25, or 465 with implicit TLS.", { optional: true, ...portRange }),
  auth: group("The login.", {
    user: optionalText("User name."),
    pass: optionalText("Password."),
    token: optionalText("An OAuth access token, in place of the password."),
  }),
  secure: group("TLS.", {
    transportLayerSecurity: field.choice("`explicit` is STARTTLS.", ["none", "explicit", "implicit"], {
      optional: true,
    }),
    truststoreAlias: trustStoreAlias,
  }),
  properties: field.recordList(
    "JavaMail's mail.smtp. port, auth, starttls.enable, starttls.required, ssl.enable, timeout and connectiontimeout.",
    { optional: true, fields: { name: field.string("The property."), value: field.string("Its value.") } },
  ),
};

type Input = InputOf<typeof input>;

const PROPERTY =
  /^mail\.smtps?\.(port|auth|starttls\.(?:enable|required)|ssl\.enable|(?:connection)?timeout)$/;

function propertiesOf({ properties = [] }: Input): Map<string, string> {
  const known = new Map<string, string>();
  for (const property of properties) {
    const name = property?.getString("name")?.trim();
    if (!name) continue;
    const key = PROPERTY.exec(name)?.[1];
    if (!key)
      throw serviceError(`the property ${name} is not supported`, "java.lang.UnsupportedOperationException");
    known.set(
      key,
      textOf(property?.get("value") ?? "")
        .trim()
        .toLowerCase(),
    );
  }
  return known;
}

function securityAskedFor(
  { secure }: Input,
  properties: Map<string, string>,
): MailServer["security"] | undefined {
  const isOn = (key: string): boolean => properties.get(key) === "true";
  const stated = secure.transportLayerSecurity ?? "none";
  if (stated !== "none") return stated;
  if (isOn("ssl.enable")) return "implicit";
  return isOn("starttls.enable") || isOn("starttls.required") ? "explicit" : undefined;
}

function configuredServer(smtpUrl: string | undefined): MailServer {
  if (!smtpUrl) throw serviceError("Missing Parameter: mailhost (or set MILLRACE_SMTP_URL)");
  const url = parseServerUrl(smtpUrl, "MILLRACE_SMTP_URL", { smtp: 25, smtps: 465 });
  const startsTls = (url.options.get("starttls") ?? `${url.user !== undefined}`) === "true";
  return { ...url, security: url.scheme === "smtps" ? "implicit" : startsTls ? "explicit" : "none" };
}

function serverOf(given: Input, smtpUrl: string | undefined): MailServer {
  const { mailhost, mailhostPort, auth } = given;
  const properties = propertiesOf(given);
  const security = securityAskedFor(given, properties);
  const statedPort = Number(properties.get("port")) || undefined;
  const ports = { smtp: statedPort ?? (security === "implicit" ? 465 : 25) };
  const configured = mailhost ? undefined : configuredServer(smtpUrl);
  const address = configured ?? parseServerUrl(`smtp://${mailhost?.trim()}`, "mailhost", ports);
  const port = mailhostPort ?? (configured && statedPort) ?? address.port;
  // The configured login goes only to the configured server.
  const login = !auth.user && port === configured?.port ? configured : { ...auth, password: auth.pass };
  return {
    ...login,
    host: address.host,
    port,
    security: security ?? configured?.security ?? "none",
    timeoutMs: Math.max(Number(properties.get("timeout")), 0),
    connectTimeoutMs: Math.max(Number(properties.get("connectiontimeout")), 0),
  };
}

async function partOf(record: DataRecord, path: string, caller: Frame): Promise<Part | undefined> {
  const { contenttype, content, filename, encoding, charset } = readFields(attachment, record, path);
  const about = { filename: filename && win32.basename(filename), transferEncoding: encoding };
  if (content === undefined) {
    return filename
      ? { ...about, contentType: contenttype, content: await readWholeFile(caller, filename) }
      : undefined;
  }
  const stated = /charset\s*=\s*"?([^\s";]+)/i.exec(contenttype ?? "")?.[1];
  const type = contenttype ?? (typeof content === "string" ? "text/plain" : undefined);
  const label = stated ? undefined : (charset ?? (typeof content === "string" ? "utf-8" : undefined));
  return {
    ...about,
    contentType: type && label ? `${type}; charset=${label}` : type,
    content: await bytesOf(content, `${path}/content`, stated ?? charset),
  };
}

export const smtp = defineService({
  name: "pub.client:smtp",
  summary: "Sends an e-mail.",
  notes: "If the server refuses only some recipients, the others get the message, and the service fails.",
  input,
  output: { status: field.string("`Mail successfully sent`, and the server's reply.") },
  examples: [{ input: { to: "ann@example.com" }, error: "Missing Parameter: mailhost" }],
  async run(given, caller) {
    const { smtpUrl, smtpFrom } = caller.need(mailSettingsCapability);
    const server = serverOf(given, smtpUrl);
    const attachments: Part[] = [];
    for (const [index, record] of (given.attachments ?? []).entries()) {
      const part = await partOf(record ?? new DataRecord(), `attachments[${index}]`, caller);
      if (part) attachments.push(part);
    }
    const [{ composeMail }, { sendMail }] = await Promise.all([import("./message.ts"), import("./send.ts")]);
    const mail = await composeMail({
      ...given,
      charset: given.charset ?? "utf-8",
      attachments,
      mime: given.mimeStream ? await bytesOf(given.mimeStream, "mimeStream") : undefined,
      defaultFrom: smtpFrom,
    });
    const reply = await sendMail(
      caller.need(networkCapability),
      server,
      mail,
      caller.execution.cancellation.signal,
    );
    return { status: `Mail successfully sent: ${reply}` };
  },
});
