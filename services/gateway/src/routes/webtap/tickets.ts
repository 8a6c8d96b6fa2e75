import { createHmac, timingSafeEqual } from "node:crypto";
import { problemError } from "@millrace/core";
import type { Caller } from "@millrace/flow";
import type { GatewayParts } from "../../http/route.ts";

/** One user's visit to a site through one WebTap service. */
export interface Ticket {
  readonly service: string;
  readonly caller: Caller;
  readonly firstUrl: string;
  readonly mapJavascript: boolean;
}

/**
 * A relayed page cannot use the session cookie, so its links carry a signed ticket. The page's scripts
 * can read that, which is why it is good for its own WebTap service and for nothing else.
 */
export class Tickets {
  readonly #parts: Pick<GatewayParts, "access" | "sessionKey">;
  readonly #lifeMs: number;

  constructor(parts: Pick<GatewayParts, "access" | "sessionKey">, minutes: number) {
    this.#parts = parts;
    this.#lifeMs = minutes * 60_000;
  }

  write(ticket: Ticket): string {
    const payload = Buffer.from(JSON.stringify([ticket, Date.now() + this.#lifeMs])).toString("base64url");
    return `${payload}.${this.#sign(payload, ticket)}`;
  }

  /** Throws for one that is forged, expired or older than the user's password. */
  read(text: string): Ticket {
    const [, payload = "", signature = ""] = /^([\w-]+)\.([\w-]{43})$/.exec(text) ?? [];
    const [ticket, expires = 0] = parsePayload(payload);
    const expected = ticket && expires >= Date.now() && this.#sign(payload, ticket);
    if (expected && timingSafeEqual(Buffer.from(expected), Buffer.from(signature))) return ticket;
    throw problemError("FORBIDDEN", "this WebTap link has expired", {
      hint: "begin again at the service's /invoke/ address",
    });
  }

  /** The first word keeps a ticket from passing for a cookie. */
  #sign(payload: string, { caller }: Ticket): string {
    const { access, sessionKey } = this.#parts;
    const signed = JSON.stringify(["webtap", payload, access.credentialStamp(caller.user)]);
    return createHmac("sha256", sessionKey()).update(signed).digest("base64url");
  }
}

function parsePayload(payload: string): [ticket?: Ticket, expires?: number] {
  try {
    const parsed = JSON.parse(Buffer.from(payload, "base64url").toString()) as [Ticket, number];
    return typeof parsed[0].caller.user === "string" ? parsed : [];
  } catch {
    return [];
  }
}
