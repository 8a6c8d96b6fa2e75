import { descendantsOf, escapeHtml, parseHtml, type XmlElement } from "@millrace/documents";
import type { Links } from "./links.ts";

const URL_ATTRIBUTES = /^(?:href|xlink:href|src|action|formaction|poster|background|data|cite|longdesc)$/;
const IMAGE_ELEMENTS = new Set(["img", "image", "input"]);

interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Changes the tags that hold a URL, and leaves the rest of the page as its author wrote it. */
export function mapHtml(html: string, pageLinks: Links): string {
  const document = parseHtml(html);
  const { text } = document.origin;
  const elements = descendantsOf(document, () => true).filter(
    ({ start, contentStart }) => contentStart > start,
  );
  const base = elements.find((element) => element.name === "base" && element.attribute("href") !== undefined);
  const links = pageLinks.from(base?.attribute("href") ?? "");

  // For the relative URLs that scripts make: the browser's own address may be one that was redirected.
  const first = elements.find(({ name }) => name !== "html" && name !== "head")?.start ?? text.length;
  const edits: Edit[] = [{ start: first, end: first, text: `<base href="${escaped(links.url(""))}">` }];
  for (const element of elements) {
    const { name, start, contentStart, contentEnd } = element;
    const tag = startTagOf(element, element === base ? pageLinks : links, pageLinks);
    if (tag !== undefined) edits.push({ start, end: contentStart, text: tag });
    if (name !== "style" && name !== "script") continue;
    edits.push({
      start: contentStart,
      end: contentEnd,
      text: links[name](text.slice(contentStart, contentEnd)),
    });
  }
  return applied(text, edits);
}

/** Undefined if it can stay as it is. */
function startTagOf(element: XmlElement, links: Links, pageLinks: Links): string | undefined {
  const directive =
    element.name === "meta" ? element.attribute("http-equiv")?.trim().toLowerCase() : undefined;
  // The site's policy names its own hosts, which the page no longer loads from.
  if (directive === "content-security-policy") return "";
  const written = new Map(element.attributeNodes.map(({ name, text }) => [name, text]));
  const mapped = new Map(
    [...written].map(([name, value]) => [name, mapAttribute(element, name, value, links)]),
  );
  if (directive === "refresh") mapped.set("content", links.refresh(written.get("content") ?? ""));
  if (element.name === "form" && !written.get("action")) mapped.set("action", pageLinks.url(""));
  if ([...mapped].every(([name, value]) => written.get(name) === value)) return undefined;
  // A style sheet or a script whose URLs were mapped no longer has its hash.
  mapped.delete("integrity");
  const attributes = [...mapped].map(([name, value]) => ` ${name}="${escaped(value)}"`).join("");
  // In <a href=/b/>, the slash is part of the value.
  const lastWord =
    element.origin.text
      .slice(element.start, element.contentStart)
      .split(/[\s"']/)
      .at(-1) ?? "";
  const closesItself = lastWord.endsWith("/>") && !lastWord.includes("=");
  return `<${element.name}${attributes}${closesItself ? " /" : ""}>`;
}

function mapAttribute(element: XmlElement, name: string, value: string, links: Links): string {
  if (name === "style") return links.style(value);
  if (name === "srcset" || name === "imagesrcset") return links.srcset(value);
  if (name.startsWith("on")) return links.script(value);
  if (!URL_ATTRIBUTES.test(name) || (value === "" && name !== "href")) return value;
  const isImage = name === "poster" || name === "background" || IMAGE_ELEMENTS.has(element.name);
  return links.url(value, isImage && name !== "formaction");
}

/** In ASCII, since the page's charset may lack a character that it wrote as a reference. */
function escaped(value: string): string {
  return escapeHtml(value).replace(/\P{ASCII}/gu, (letter) => `&#${letter.codePointAt(0)};`);
}

function applied(text: string, edits: readonly Edit[]): string {
  let [result, position] = ["", 0];
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    // A tag that is left open becomes several elements.
    if (edit.start < position) continue;
    result += text.slice(position, edit.start) + edit.text;
    position = edit.end;
  }
  return result + text.slice(position);
}
