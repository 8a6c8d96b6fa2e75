import { randomBytes, scrypt, timingSafeEqual } from "node:crypto";
import { problemError } from "@millrace/core";

interface Cost {
  readonly N: number;
  readonly r: number;
  readonly p: number;
}

/** Each hash records its cost, so a later release can raise this. */
const COST: Cost = { N: 2 ** 15, r: 8, p: 1 };
const KEY_BYTES = 32;
/** Leaves half of Node's thread pool to files and name lookups. */
const HASHES_AT_ONCE = 2;
const LONGEST_QUEUE = 256;

export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16);
  const key = await derive(password, salt, COST);
  return ["scrypt", COST.N, COST.r, COST.p, salt.toString("base64url"), key.toString("base64url")].join("$");
}

/** Takes as long without a hash as with one, so that the time does not tell which users exist. */
export async function verifyPassword(password: string, hash: string | undefined): Promise<boolean> {
  const [scheme, N, r, p, salt = "", key = ""] = hash?.split("$") ?? [];
  const cost = scheme === "scrypt" ? { N: Number(N), r: Number(r), p: Number(p) } : COST;
  const actual = await derive(password, Buffer.from(salt, "base64url"), cost);
  const expected = Buffer.from(key, "base64url");
  return expected.length === KEY_BYTES && timingSafeEqual(actual, expected);
}

export function generatePassword(): string {
  return randomBytes(12).toString("hex");
}

let running = 0;
const waiting: (() => void)[] = [];

async function derive(password: string, salt: Uint8Array, cost: Cost): Promise<Buffer> {
  if (waiting.length >= LONGEST_QUEUE) {
    throw problemError("OVERLOADED", "too many logins are waiting to be checked", { retryable: true });
  }
  if (running < HASHES_AT_ONCE) running++;
  else await new Promise<void>((takeTurn) => waiting.push(takeTurn));
  try {
    const options = { ...cost, maxmem: 256 * (cost.N + cost.p + 2) * cost.r };
    return await new Promise((resolve, reject) =>
      scrypt(password.normalize(), salt, KEY_BYTES, options, (error, key) =>
        error ? reject(error) : resolve(key),
      ),
    );
  } finally {
    const next = waiting.shift();
    if (next) next();
    else running--;
  }
}
