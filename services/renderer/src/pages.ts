import { hash } from "node:crypto";
import { posix } from "node:path";
import type { Page, PageRequest } from "@millrace/contracts";
import { problemError } from "@millrace/core";
import { decodeText } from "@millrace/documents";
import type { Package } from "@millrace/packages";
import { lookup } from "mime-types";

const INDEX_FILES = ["index.dsp", "index.html", "index.htm"];

/** The file under pub/ that a URL's path means, or the redirect for a folder that was asked for without its slash. */
export function locatePage(owner: Package, { path, transport }: PageRequest): string | Page {
  const missing = (): Error => problemError("NOT_FOUND", `the package ${owner.name} has no page /${path}`);
  // Hidden names cover `..`, and the .access files that hold the ACLs.
  if (/(?:^|\/)\.|[\\\0]|\/\//.test(path) || /[. ]$/.test(path)) throw missing();
  const file = posix.join("pub", path);
  if (!file.endsWith("/") && owner.files.read(file)) return file;
  const index = INDEX_FILES.map((name) => posix.join(file, name)).find((candidate) =>
    owner.files.read(candidate),
  );
  if (index === undefined) throw missing();
  const [address = "/", query] = transport?.url?.split("?", 2) ?? [];
  if (address.endsWith("/")) return index;
  // Relative links in the page resolve only against an address that ends in a slash.
  const location = `./${posix.basename(address)}/${query ? `?${query}` : ""}`;
  return { status: 302, contentType: "text/plain", body: "", headers: [["Location", location]] };
}

/** From the `.access` file beside the page, which pairs file names (or `*`) with ACLs; else the package's. */
export function aclOfPage(owner: Package, file: string): string {
  const rules = owner.files.read(posix.join(posix.dirname(file), ".access"));
  const lines = rules ? decodeText(rules).split(/[\r\n]+/) : [];
  const pairs = parseRules(lines);
  // In any letter case, since some file systems would serve the file under each.
  const name = posix.basename(file).toLowerCase();
  const rule = pairs.find(([pattern]) => pattern === name) ?? pairs.find(([pattern]) => pattern === "*");
  return rule?.[1] ?? owner.settings.acl ?? "Default";
}

function parseRules(lines: readonly string[]): [name: string, acl: string][] {
  return lines.flatMap((line) => {
    const words = line.trim().split(/\s+/);
    const acl = words.pop() as string;
    return words.length > 0 ? [[words.join(" ").toLowerCase(), acl] as [string, string]] : [];
  });
}

export function staticPage(owner: Package, file: string, { transport }: PageRequest): Page {
  const body = owner.files.read(file) ?? new Uint8Array();
  const tag = `"${hash("sha1", body, "base64url")}"`;
  const sent = transport?.headers ?? [];
  const isKnown = sent.some(
    (value, at) => sent[at - 1]?.toLowerCase() === "if-none-match" && value.includes(tag),
  );
  return {
    status: isKnown ? 304 : 200,
    contentType: lookup(file) || "application/octet-stream",
    body: isKnown ? new Uint8Array() : body,
    headers: [
      ["ETag", tag],
      ["Cache-Control", "private, no-cache"],
    ],
  };
}
