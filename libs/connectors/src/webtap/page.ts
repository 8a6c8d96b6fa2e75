import { isUtf8 } from "node:buffer";
import { parseMediaType } from "@millrace/content";
import type { RelayedPage } from "@millrace/contracts";
import { encodeText } from "@millrace/documents";
import type { Links } from "./links.ts";
import { mapHtml } from "./map-html.ts";
import type { SiteAnswer } from "./site.ts";

/** Any other, such as Set-Cookie or Clear-Site-Data, would act on the server's own origin. */
const PASSED_HEADERS = /^(?:content-disposition|content-language|refresh)$/i;

export function htmlPage(html: string, links: Links): RelayedPage {
  const headers = [["Content-Type", "text/html; charset=utf-8"]];
  return { status: 200, headers, body: Buffer.from(mapHtml(html, links)) };
}

export function relayedPage(answer: SiteAnswer, links: Links): RelayedPage {
  const { contentType = "application/octet-stream", body } = contentOf(answer, links);
  const headers = answer.headers
    .filter(([name]) => PASSED_HEADERS.test(name))
    .map(([name, value]) => [name, /^refresh$/i.test(name) ? links.refresh(value) : value]);
  return { status: answer.status, headers: [["Content-Type", contentType], ...headers], body };
}

function contentOf({ contentType, bytes, decoded }: SiteAnswer, links: Links) {
  const { essence } = parseMediaType(contentType);
  if (decoded && (essence === "text/html" || essence === "application/xhtml+xml")) {
    // In its own charset, because the browser will send its forms in that.
    const charset = /^utf|2022/.test(decoded.charset) ? "utf-8" : decoded.charset;
    const body = encodeText(mapHtml(decoded.text, links), charset);
    return { contentType: `text/html; charset=${browserLabelOf(charset)}`, body };
  }
  const kind = essence === "text/css" ? "style" : /\/(?:x-)?(?:java|ecma)script$/.test(essence) && "script";
  if (!kind) return { contentType, body: bytes };
  const encoding = isUtf8(bytes) ? "utf8" : "latin1";
  return { contentType, body: Buffer.from(links[kind](Buffer.from(bytes).toString(encoding)), encoding) };
}

/** Our names for charsets lack the hyphens that browsers insist on. */
function browserLabelOf(charset: string): string {
  return charset
    .replace(/^(?:windows|cp)(?=125\d|874)/, "windows-")
    .replace(/^iso8859(?=\d)/, "iso-8859-")
    .replace(/^(koi8|euc|shift)(?=[a-z])/, "$1-");
}
