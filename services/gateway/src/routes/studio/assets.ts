import { readFile } from "node:fs/promises";
import { extname, join } from "node:path";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import { problemError } from "@millrace/core";
import type { Exchange } from "../../http/exchange.ts";

/** Where `make build` puts the web app. */
const FOLDER = join(import.meta.dirname, "../../../dist/studio");

const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
  ".woff2": "font/woff2",
};

/** Nothing comes from another host, and no text can become a script. The code editor writes its own styles. */
const POLICY =
  "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; object-src 'none'; " +
  "base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

/** The page holds no data, so it needs no login: it is the login page too. */
export async function sendAsset(exchange: Exchange): Promise<void> {
  exchange.requireMethod(["GET", "HEAD"]);
  const path = exchange.path.slice("/studio/".length) || "index.html";
  const isPage = path === "index.html";
  const isAsset = isPage || /^assets\/[\w-]+(?:\.[\w-]+)+$/.test(path);
  const content = isAsset ? await readFile(join(FOLDER, path)).catch(() => undefined) : undefined;
  if (!content && isPage)
    throw problemError("NOT_FOUND", "the Studio has not been built", { hint: "run make build" });
  if (!content) throw problemError("NOT_FOUND", `there is nothing at ${exchange.path}`);

  const packs = !path.endsWith(".woff2") && /\bgzip\b/.test(exchange.header("accept-encoding") ?? "");
  if (packs) exchange.addHeader("Content-Encoding", "gzip");
  exchange.send({
    contentType: TYPES[extname(path)] ?? "application/octet-stream",
    headers: [
      // An asset's name changes with its content.
      ["Cache-Control", isPage ? "no-cache" : "public, max-age=31536000, immutable"],
      ["Content-Security-Policy", POLICY],
      ["Vary", "Accept-Encoding"],
    ],
    body: packs ? await promisify(gzip)(content) : content,
  });
}
