import { randomUUID } from "node:crypto";
import { type AccessControl, anonymous, type Login } from "@millrace/contracts";
import { andThen, type MaybePromise, problemError } from "@millrace/core";
import type { Caller } from "@millrace/flow";
import type { GatewaySettings } from "../settings.ts";
import type { Exchange } from "./exchange.ts";
import { SessionCookies } from "./session-cookie.ts";

/** Works out who an HTTP request is from: by Basic login, by session cookie, or nobody. */
export class Logins {
  readonly #access: AccessControl;
  readonly #cookies: SessionCookies;
  readonly #sessionMs: number;
  readonly #proxyHops: number;

  constructor(access: AccessControl, sessionKey: () => Uint8Array, settings: GatewaySettings) {
    this.#access = access;
    this.#cookies = new SessionCookies(sessionKey, access);
    this.#sessionMs = settings.sessionMinutes * 60_000;
    this.#proxyHops = settings.proxyHops;
  }

  /** Throws for a wrong login. A caller who came with a session has it prolonged. */
  identify(exchange: Exchange): MaybePromise<Caller> {
    const { authorization, cookie } = exchange.request.headers;
    if (authorization === undefined && cookie === undefined) return anonymous;
    const login = basicLogin(authorization, clientAddress(exchange, this.#proxyHops));
    // A browser adds the cookie, and a Basic login that it remembers, whoever's page makes the request.
    if (isFromAnotherSite(exchange)) {
      if (login) throw problemError("FORBIDDEN", "a page of another site may not use this login");
      return anonymous;
    }
    const session = cookie === undefined ? undefined : this.#cookies.read(cookie);
    if (!login) return session ? this.withSession(exchange, session.caller, true) : anonymous;
    return andThen(this.#access.authenticate(login), (caller) =>
      caller.user === session?.caller.user
        ? this.withSession(exchange, { ...caller, session: session.caller.session }, true)
        : caller,
    );
  }

  /** The caller with a session, opened now if there is none yet. */
  withSession(exchange: Exchange, caller: Caller, prolong = false): Caller {
    if (caller.session !== undefined && !prolong) return caller;
    const member = { ...caller, session: caller.session ?? randomUUID() };
    const secure = exchange.isSecure || exchange.header("x-forwarded-proto") === "https";
    exchange.addHeader(
      "Set-Cookie",
      this.#cookies.write({ caller: member, expires: Date.now() + this.#sessionMs }, secure),
    );
    return member;
  }

  endSession(exchange: Exchange): void {
    exchange.addHeader("Set-Cookie", this.#cookies.write(undefined, exchange.isSecure));
  }
}

/** Only the entries that our own proxies have added can be believed: a client may send any others. */
function clientAddress(exchange: Exchange, proxyHops: number): string | undefined {
  const forwarded = proxyHops > 0 ? exchange.header("x-forwarded-for")?.split(",").at(-proxyHops) : undefined;
  return forwarded?.trim() ?? exchange.request.socket.remoteAddress;
}

/** Undefined for any other scheme: a token is for the flow to check. */
export function basicLogin(
  authorization: string | undefined,
  address: string | undefined,
): Login | undefined {
  const encoded = /^basic\s+(.*)$/i.exec(authorization ?? "")?.[1];
  if (encoded === undefined) return undefined;
  const bytes = Buffer.from(encoded, "base64");
  const utf8 = bytes.toString("utf8");
  const text = utf8.includes("\uFFFD") ? bytes.toString("latin1") : utf8;
  const colon = text.indexOf(":");
  if (colon < 0) throw problemError("UNAUTHENTICATED", "the Basic login is not user:password in base64");
  return { user: text.slice(0, colon), password: text.slice(colon + 1), address };
}

export function isFromAnotherSite(exchange: Exchange): boolean {
  const site = exchange.header("sec-fetch-site");
  if (site !== undefined) return site !== "same-origin" && site !== "none";
  // Browsers send the header above only over HTTPS and to localhost.
  const source = exchange.header("origin") ?? exchange.header("referer");
  return source !== undefined && URL.parse(source)?.host !== exchange.header("host")?.toLowerCase();
}
