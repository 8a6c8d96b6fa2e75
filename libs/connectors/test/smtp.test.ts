import { buffer } from "node:stream/consumers";
import { listening, makeCertificate, tempFolder } from "@millrace/testing";
import { ByteStream } from "@millrace/values";
import { simpleParser } from "mailparser";
import { SMTPServer } from "smtp-server";
import { afterAll, beforeEach, expect, test } from "vitest";
import { failureOf, startConnectors } from "./support/harness.ts";

const folder = tempFolder({ "files/price list.csv": "a;b\n" });
const { key, cert, certFile } = makeCertificate(folder.path, "DNS:mail.test,IP:127.0.0.1");
const inbox = [];
const refusal = (responseCode, message) => Object.assign(new Error(message), { responseCode });
const refusals = {
  "gone@example.com": refusal(550, "No such user"),
  "full@example.com": refusal(452, "Full"),
};

function mailServer(options) {
  const smtp = new SMTPServer({
    key,
    cert,
    authOptional: true,
    disableReverseLookup: true,
    authMethods: ["PLAIN", "XOAUTH2"],
    onAuth: ({ username, password, accessToken }, _, done) =>
      (password ?? accessToken) === "pä ss"
        ? done(null, { user: username })
        : done(refusal(535, "Bad login")),
    onRcptTo: ({ address }, _, done) => done(refusals[address]),
    async onData(stream, { envelope, secure, user }, done) {
      const raw = await buffer(stream);
      const recipients = envelope.rcptTo.map(({ address }) => address);
      inbox.push({ ...(await simpleParser(raw)), raw: `${raw}`, recipients, secure, user });
      done(null, "Queued as 7");
    },
    ...options,
  });
  return listening(smtp.on("error", () => {}).server);
}

const [server, secureServer] = await Promise.all([mailServer(), mailServer({ secure: true })]);
const variables = { MILLRACE_TRUSTED_CERTIFICATES: certFile, MILLRACE_FILE_FOLDERS: `${folder.path}/files` };
const worker = startConnectors(variables);
beforeEach(() => void inbox.splice(0));
afterAll(async () => {
  for (const one of [worker, server, secureServer]) await one[Symbol.asyncDispose]();
  folder[Symbol.dispose]();
});

const letter = { mailhost: `127.0.0.1:${server.port}`, from: "shop@example.com", to: "ann@example.com" };
const send = (input, caller = worker) => caller.invoke("pub.client:smtp", { ...letter, ...input });
const received = (...args) => send(...args).then(() => inbox.at(-1));
const auth = { user: "shop", pass: "pä ss" };
const explicit = { transportLayerSecurity: "explicit" };

test("everyone gets the text as it was written, and nobody sees bcc", async () => {
  const body = "Grüße\n.\n.end\n";
  const to = '"Müller, Ann" <ann@example.com>, bob@example.com';
  const { status } = await send({ to, cc: "cy@example.com", bcc: "di@example.com", subject: "注文 7", body });
  expect(status).toContain("Queued as 7");
  expect(inbox).toMatchObject([
    {
      subject: "注文 7",
      text: body,
      to: { value: [{ name: "Müller, Ann" }, { address: "bob@example.com" }] },
      recipients: ["ann@example.com", "bob@example.com", "cy@example.com", "di@example.com"],
      raw: expect.not.stringContaining("di@"),
    },
  ]);
});

test("attachments come from text, bytes, streams and files, and keep every byte", async () => {
  const bytes = Buffer.from([0, 10, 13, 255]);
  const mail = await received({
    body: "café",
    charset: "ISO-8859-1",
    attachments: [
      {
        contenttype: "text/xml",
        content: "<ü/>\n",
        filename: "C:\\out\\Bestellung ü.xml",
        charset: "ISO-8859-1",
      },
      { content: bytes, filename: "a.pdf", encoding: "7bit" },
      { contenttype: "image/png", content: new ByteStream(bytes), filename: "b" },
      { filename: "price list.csv" },
    ],
  });
  expect(mail.text).toBe("café");
  expect(mail.attachments).toMatchObject([
    { filename: "Bestellung ü.xml", content: Buffer.from("<ü/>\n", "latin1") },
    { contentType: "application/pdf", content: bytes },
    { contentType: "image/png", content: bytes },
    { contentType: "text/csv", content: Buffer.from("a;b\n") },
  ]);
});

test("a finished MIME message keeps its own headers and content", async () => {
  const mimeStream = new ByteStream(
    Buffer.from("Subject: Own\r\nContent-Type: text/html\r\n\r\n<p>Hi</p>\r\n"),
  );
  const mail = await received({ mimeStream });
  expect(mail).toMatchObject({ subject: "Own", html: "<p>Hi</p>\n", from: { text: letter.from } });
  expect(mail.raw.match(/^content-type/gim)).toHaveLength(1);
});

test("a line break in the subject adds no header", async () => {
  expect(await received({ subject: "Hi\r\nBcc: eve@example.com" })).toMatchObject({
    subject: "Hi Bcc: eve@example.com",
    recipients: [letter.to],
  });
});

test.each([
  { secure: explicit },
  { secure: explicit, auth: { user: "shop", token: auth.pass } },
  { secure: { transportLayerSecurity: "implicit" }, mailhostPort: `${secureServer.port}` },
  { properties: [{ name: "mail.smtp.starttls.enable", value: "true" }] },
])("logs in over TLS (%#)", async (input) => {
  expect(await received({ auth, ...input })).toMatchObject({ secure: true, user: "shop" });
});

test("the configured server and sender fill in, and its login goes nowhere else", async () => {
  await using other = await mailServer();
  await using configured = startConnectors({
    ...variables,
    MILLRACE_SMTP_URL: `smtp://office:p%C3%A4%20ss@${letter.mailhost}`,
    MILLRACE_SMTP_FROM: "office@example.com",
  });
  const sent = (input) => received({ mailhost: "", from: "", ...input }, configured);
  expect(await sent()).toMatchObject({ user: "office", secure: true, from: { text: "office@example.com" } });
  expect(await sent({ auth })).toMatchObject({ user: "shop", secure: true });
  expect((await sent({ mailhost: `127.0.0.1:${other.port}` })).user).toBeFalsy();
  expect((await sent({ mailhostPort: `${other.port}` })).user).toBeFalsy();
  expect(other.connections()).toBe(2);
});

test.each([
  [{ to: "gone@example.com" }, "550 No such user", false],
  [{ to: "full@example.com" }, "452 Full", true],
  [{ auth: { ...auth, pass: "wrong" }, secure: explicit }, "535 Bad login", false],
  [{ mailhost: `localhost:${server.port}`, secure: explicit }, "does not match", false],
  [{ to: "ann@example.com\r\nBcc: eve@example.com" }, "to holds a line break", false],
  [{ attachments: [{ content: "x", contenttype: "text/plain\nX-More: 1" }] }, "holds a line break", false],
  [{ attachments: [{ filename: "../key.pem" }] }, "outside the folders", false],
  [{ properties: [{ name: "mail.smtp.socks.host", value: "x" }] }, "is not supported", false],
  [{ to: "" }, "Missing Parameter: to", false],
])("%j sends nothing, and says why", async (input, words, isTransient) => {
  const { message, retryable } = await failureOf(send(input));
  expect([message, retryable]).toEqual([expect.stringContaining(words), isTransient]);
  expect(inbox).toEqual([]);
});

test("a server without STARTTLS gets no mail that asked for it", async () => {
  await using plain = await mailServer({ disabledCommands: ["STARTTLS"] });
  await expect(send({ mailhostPort: `${plain.port}`, secure: explicit })).rejects.toThrow("STARTTLS");
  expect(inbox).toEqual([]);
});

test("a message that only some recipients got fails, and is not to be sent again", async () => {
  expect(await failureOf(send({ cc: "full@example.com" }))).toMatchObject({
    message: expect.stringContaining("for ann@example.com, but not for full@example.com (452 Full)"),
    retryable: false,
  });
  expect(inbox).toHaveLength(1);
});

test.each([
  ["hangs", "timed out"],
  ["drops the connection", "closed"],
])("a server that %s after the message has not confirmed it", async (fault, words) => {
  await using faulty = await mailServer({
    onData: (stream) => stream.resume().on("end", () => fault === "hangs" || faulty.dropAll()),
  });
  const properties = fault === "hangs" ? [{ name: "mail.smtp.timeout", value: "1000" }] : [];
  expect(await failureOf(send({ mailhostPort: `${faulty.port}`, properties }))).toMatchObject({
    message: expect.stringContaining(words),
    retryable: true,
  });
});
