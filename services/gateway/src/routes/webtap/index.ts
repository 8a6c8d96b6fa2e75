import {
  GET_PAGE,
  RELAY_REPLY,
  RELAY_REQUEST,
  relayReply,
  relayRequest,
  requireService,
  unmappedUrl,
} from "@millrace/contracts";
import { problemError } from "@millrace/core";
import { DataRecord } from "@millrace/values";
import type { Exchange } from "../../http/exchange.ts";
import type { Route, RouteContext } from "../../http/route.ts";
import type { GatewaySettings } from "../../settings.ts";
import { sendResult } from "../service-reply.ts";
import { firstRequestOf } from "./first-request.ts";
import { type Ticket, Tickets } from "./tickets.ts";

const PATH = "/webtap/";
const METHODS = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE"];

/** Any other could be the user's login here, or something that a proxy has added. */
const PASSED_HEADERS = [
  "accept",
  "accept-language",
  "content-type",
  "user-agent",
  "x-requested-with",
  "x-csrf-token",
  "x-csrftoken",
  "x-xsrf-token",
];

/** Without allow-same-origin the page has an origin of its own, and is to us a page of another site. */
const SANDBOX = [
  ["Content-Security-Policy", "sandbox allow-scripts allow-forms allow-modals allow-popups allow-downloads"],
  ["Referrer-Policy", "no-referrer"],
  ["Cache-Control", "private, no-cache"],
] as const;

/** Relays sites to browsers: the first request comes to /invoke/, and the later ones to /webtap/TICKET/. */
export class Webtap implements Route {
  readonly path = PATH;
  readonly #context: RouteContext;
  readonly #tickets: Tickets;

  constructor(context: RouteContext, settings: GatewaySettings) {
    this.#context = context;
    this.#tickets = new Tickets(context, settings.sessionMinutes);
  }

  serves(service: string): boolean {
    return service === GET_PAGE || this.#context.catalog.current.node(service)?.kind === "webtap";
  }

  async begin(exchange: Exchange, service: string): Promise<void> {
    const { logins } = this.#context;
    const identified = await logins.identify(exchange);
    this.#admit(exchange, { service, caller: identified });
    const { url, body, mapJavascript } = firstRequestOf(exchange.query, await exchange.readBody());
    const caller = logins.withSession(exchange, identified);
    await this.#relay(exchange, { service, caller, firstUrl: url.origin, mapJavascript }, url.href, body);
  }

  async handle(exchange: Exchange): Promise<void> {
    const [, written = "", rest = ""] =
      /^([^/]*)\/(.*)$/s.exec(exchange.request.url?.slice(PATH.length) ?? "") ?? [];
    const ticket = this.#tickets.read(written);
    if (exchange.method === "OPTIONS")
      return exchange.send({ status: 204, headers: ["Origin", "Methods", "Headers"].map(allowAny) });
    this.#admit(exchange, ticket);
    await this.#relay(exchange, ticket, unmappedUrl(rest), (await exchange.readBody())?.bytes);
  }

  #admit(exchange: Exchange, { service, caller }: Pick<Ticket, "service" | "caller">): void {
    exchange.service = service;
    requireService(this.#context.access, this.#context.catalog.current, caller, service);
    exchange.requireMethod(METHODS);
    if (tellsSitesApart(exchange)) return;
    throw problemError("FORBIDDEN", "WebTap needs HTTPS, or the address localhost", {
      hint: "elsewhere a browser does not say which page a request is from, so a relayed page could use your login",
    });
  }

  async #relay(exchange: Exchange, ticket: Ticket, url: string, body: Uint8Array | undefined): Promise<void> {
    const { engine, access } = this.#context;
    const { service, caller } = ticket;
    const request = relayRequest.write({
      ...ticket,
      url,
      body,
      method: exchange.method,
      headers: PASSED_HEADERS.map((name) => [name, exchange.header(name) ?? ""]).filter(([, value]) => value),
      prefix: `${PATH}${this.#tickets.write(ticket)}/`,
      isRecorded: access.allows(caller, "Internal"),
    });
    const input = DataRecord.of({ [RELAY_REQUEST]: request });
    const { pipeline } = await engine.invoke(
      { service, caller, input, transport: exchange.transport() },
      exchange.callOptions,
    );
    const { page, values, template } = relayReply.read(pipeline?.get(RELAY_REPLY), RELAY_REPLY);
    if (!page) return this.#sendValues(exchange, ticket, values ?? new DataRecord(), template);
    const headers = page.headers.map((row) => [row?.[0] ?? "", row?.[1] ?? ""] as const);
    // The page's own requests are cross-origin ones, and the ticket is all the login that they have.
    const shared = exchange.path.startsWith(PATH) ? [allowAny("Origin")] : [];
    exchange.send({ ...page, headers: [...headers, ...SANDBOX, ...shared] });
  }

  async #sendValues(
    exchange: Exchange,
    { service, caller }: Ticket,
    pipeline: DataRecord,
    template: string | undefined,
  ): Promise<void> {
    const context = this.#context;
    exchange.addHeader("Referrer-Policy", "same-origin");
    if (!template) return sendResult(exchange, context, { service, caller, result: { pipeline } });
    const { id: catalogId, packageOf } = context.catalog.current;
    const owner = packageOf(service);
    const file = owner?.files.read(`templates/${template}`) ? template : `${template}.html`;
    const request = { template: { package: owner?.name, file }, pipeline, caller, catalogId };
    exchange.send(await context.renderer.renderTemplate(request, exchange.callOptions));
  }
}

const allowAny = (what: string) => [`Access-Control-Allow-${what}`, "*"] as const;

/** Browsers send Sec-Fetch-Site only to addresses that they trust. */
function tellsSitesApart(exchange: Exchange): boolean {
  const isLocal = /^(?:(?:.+\.)?localhost|127(?:\.\d+){3}|\[::1\])(?::\d+)?$/i.test(
    exchange.header("host") ?? "",
  );
  return isLocal || exchange.isSecure || exchange.header("sec-fetch-site") !== undefined;
}
