import { ByteStream } from "@millrace/values";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { invokeForRecord } from "./support/invoke.ts";

const mime = async (service, input, output) =>
  (await invokeForRecord(`pub.mime:${service}`, input)).get(output);
const parse = (input, more) => mime("createMimeData", { input, ...more }, "mimeData");
const contentOf = async (mimeData, part) => {
  const content = await mime("getBodyPartContent", { mimeData, ...part }, "content");
  return content instanceof ByteStream ? Buffer.from(await content.readAll()) : content;
};
const envelopeOf = async (mimeData, more) =>
  Buffer.from(await (await mime("getEnvelopeStream", { mimeData, ...more }, "envStream")).readAll());

async function build(parts, options = {}) {
  const mimeData = await mime("createMimeData", options, "mimeData");
  for (const part of parts) await mime("addBodyPart", { mimeData, ...part });
  return mimeData;
}

const MESSAGE = `Subject: =?ISO-8859-1?Q?Gr=FC=DFe?=
content-type: Multipart/Related;
\tboundary="a.b"

A preamble.
--a.b
Content-Transfer-Encoding: Quoted-Printable

K=C3=B6=
ln
--a.b
Content-ID: <inner>
Content-Type: multipart/alternative; boundary=c

--c
Content-Transfer-Encoding: base64

aGk=
--c--
--a.b--
`;

test.each(["\n", "\r\n"])("a message whose lines end in %j is taken apart", async (lineEnd) => {
  const mimeData = await parse(MESSAGE.replaceAll("\n", lineEnd), { decodeHeaders: "BOTH" });
  expect(await mime("getNumParts", { mimeData }, "numParts")).toBe("2");
  expect(await mime("getSubContentType", { mimeData }, "subContentType")).toBe("related");
  expect((await mime("getMimeHeader", { mimeData }, "mimeHeader")).get("Subject")).toBe("Grüße");
  expect(String(await contentOf(mimeData))).toBe("Köln");
  expect(String(await contentOf(await contentOf(mimeData, { contentID: "inner" })))).toBe("hi");
  expect(await contentOf(mimeData, { index: "2" })).toBeNull();
});

test("in writing a part, its index wins over its Content-ID", async () => {
  const written = await envelopeOf(await parse(MESSAGE), { index: "0", contentID: "inner" });
  expect(String(written)).toContain("K=C3=B6ln");
});

test("a message that is cut short is refused", async () => {
  await expect(parse(MESSAGE.replace("--a.b--", ""))).rejects.toThrow("cut short");
});

test("one part is written as a plain message, unless a multipart is asked for", async () => {
  const mimeData = await build([{ content: "<a/>", contenttype: "text/xml" }], {
    mimeHeader: { Subject: "Köln" },
  });
  const plain = await envelopeOf(mimeData, { suppressHeaders: ["message-id", "MIME-Version"] });
  expect(String(plain)).toBe(
    "Subject: =?UTF-8?Q?K=C3=B6ln?=\r\nContent-Type: text/xml\r\nContent-Transfer-Encoding: 7bit\r\n\r\n<a/>",
  );
  const forced = await parse(await envelopeOf(mimeData, { createMultipart: "yes" }));
  expect(await mime("getContentType", { mimeData: forced }, "contentType")).toBe("multipart/mixed");
});

test("form data is what another reader takes it for", async () => {
  const part = (name, content) => ({
    content,
    mimeHeader: { "Content-Disposition": `form-data; name="${name}"` },
  });
  const mimeData = await build([part("city", "Köln"), part("zip", "50667")], { subType: "form-data" });
  const [, type, body] = /Content-Type: ([^\r]+)\r\n(?:[^\r]+\r\n)*\r\n(.*)/s.exec(
    String(await envelopeOf(mimeData)),
  );
  const form = await new Response(body, { headers: { "content-type": type } }).formData();
  expect(Object.fromEntries(form)).toEqual({ city: "Köln", zip: "50667" });
});

test("a value cannot add a header", async () => {
  await expect(build([{ content: "", description: "a\r\nBcc: b" }])).rejects.toThrow("line break");
});

test("multipart and replace decide what becomes of a part that is there", async () => {
  const second = { content: "b", multipart: "no" };
  expect(String(await contentOf(await build([{ content: "a" }, second])))).toBe("b");
  await expect(build([{ content: "a" }, { ...second, replace: "no" }])).rejects.toThrow("has a part already");
});

test("an HTTP reply becomes a message, and S/MIME is recognised", async () => {
  const headerLines = { "Content-Type": "application/pkcs7-mime; smime-type=signed-data" };
  const input = await mime(
    "mergeHeaderAndBody",
    { headerLines, body: { bytes: Buffer.from("x") } },
    "stream",
  );
  const pipeline = await invokeForRecord("pub.mime:createMimeData", { input });
  expect([pipeline.get("signed"), pipeline.get("encrypted")]).toEqual(["true", "false"]);
});

test("any bytes survive any transfer encoding", async () => {
  const bytes = fc.array(fc.constantFrom(0, 9, 10, 13, 32, 45, 46, 61, 65, 195, 255), {
    maxLength: 200,
    size: "max",
  });
  const encoding = fc.constantFrom("binary", "base64", "quoted-printable");
  const part = fc.record({ content: bytes.map((values) => Buffer.from(values)), encoding });
  await fc.assert(
    fc.asyncProperty(fc.array(part, { minLength: 1, maxLength: 3 }), async (parts) => {
      const mimeData = await parse(await envelopeOf(await build(parts)));
      for (const [index, { content }] of parts.entries())
        expect(await contentOf(mimeData, { index })).toEqual(content);
    }),
  );
});
