import { createHmac, timingSafeEqual } from "node:crypto";
import type { AccessControl } from "@millrace/contracts";
import { ANONYMOUS_USER, type Caller } from "@millrace/flow";

const NAME = "ssnid";

export interface Session {
  readonly caller: Caller;
  /** Milliseconds since the epoch. */
  readonly expires: number;
}

/** A session is a signed cookie and nothing else, so every gateway that has the key honours it. */
export class SessionCookies {
  readonly #key: () => Uint8Array;
  readonly #access: AccessControl;

  constructor(key: () => Uint8Array, access: AccessControl) {
    this.#key = key;
    this.#access = access;
  }

  /** Undefined for a cookie that is missing, forged, expired or older than the user's password. */
  read(cookieHeader: string | undefined): Session | undefined {
    const [, payload, signature] =
      /(?:^|;)\s*ssnid=([\w-]+)\.([\w-]{43})\s*(?:;|$)/.exec(cookieHeader ?? "") ?? [];
    const session = payload && signature ? parseSession(payload) : undefined;
    if (!session || session.expires < Date.now()) return undefined;
    const expected = this.#sign(payload as string, session.caller.user);
    return expected && timingSafeEqual(Buffer.from(expected), Buffer.from(signature as string))
      ? session
      : undefined;
  }

  /** The value of a Set-Cookie header. Without a session it removes the cookie. */
  write(session: Session | undefined, secure: boolean): string {
    const attributes = `; Path=/; HttpOnly; SameSite=Strict${secure ? "; Secure" : ""}`;
    if (!session) return `${NAME}=; Max-Age=0${attributes}`;
    const payload = Buffer.from(JSON.stringify(session)).toString("base64url");
    return `${NAME}=${payload}.${this.#sign(payload, session.caller.user)}${attributes}`;
  }

  #sign(payload: string, user: string): string | undefined {
    const stamp = user === ANONYMOUS_USER ? "" : this.#access.credentialStamp(user);
    return stamp === undefined
      ? undefined
      : createHmac("sha256", this.#key()).update(`${payload}.${stamp}`).digest("base64url");
  }
}

function parseSession(payload: string): Session | undefined {
  try {
    const session = JSON.parse(Buffer.from(payload, "base64url").toString()) as Session;
    return typeof session.caller.user === "string" ? session : undefined;
  } catch {
    return undefined;
  }
}
