import { createHash, randomBytes } from "node:crypto";

const HASHES: Readonly<Record<string, string>> = {
  MD5: "md5",
  "SHA-256": "sha256",
  "SHA-512-256": "sha512-256",
};

export interface DigestLogin {
  readonly user: string;
  readonly password: string;
  readonly method: string;
  readonly url: URL;
}

/** The Authorization header that answers a challenge (RFC 7616). Undefined for a challenge of another kind. */
export function answerDigest(
  challenge: string,
  { user, password, method, url }: DigestLogin,
): string | undefined {
  if (!/^digest\s/i.test(challenge)) return undefined;
  const pairs = [...challenge.matchAll(/(\w+)=(?:"((?:[^"\\]|\\.)*)"|([^\s,]+))/g)];
  const offered = Object.fromEntries(
    pairs.map(([, name = "", quoted, bare]) => [name.toLowerCase(), bare ?? quoted?.replace(/\\(.)/g, "$1")]),
  );
  const { realm = "", nonce = "", algorithm = "MD5", opaque, qop } = offered;
  const hashName = HASHES[algorithm.toUpperCase().replace(/-SESS$/, "")];
  if (!hashName || (qop && !qop.split(/\s*,\s*/).includes("auth"))) return undefined;

  const hash = (...parts: string[]): string => createHash(hashName).update(parts.join(":")).digest("hex");
  const [uri, cnonce, count] = [url.pathname + url.search, randomBytes(16).toString("hex"), "00000001"];
  const login = hash(user, realm, password);
  const secret = /-sess$/i.test(algorithm) ? hash(login, nonce, cnonce) : login;
  const response = hash(secret, nonce, ...(qop ? [count, cnonce, "auth"] : []), hash(method, uri));
  const fields = Object.entries({
    username: user,
    realm,
    nonce,
    uri,
    response,
    opaque,
    cnonce: qop && cnonce,
  })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}="${value?.replace(/["\\]/g, "\\$&")}"`);
  return `Digest ${[...fields, `algorithm=${algorithm}`, ...(qop ? ["qop=auth", `nc=${count}`] : [])].join(", ")}`;
}
