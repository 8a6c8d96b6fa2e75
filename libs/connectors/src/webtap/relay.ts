import type { RelayRequest, relayReply } from "@millrace/contracts";
import type { Frame } from "@millrace/flow";
import { parseHttpUrl } from "../http/client.ts";
import { type Header, headerValue } from "../http/headers.ts";
import { Arguments } from "./arguments.ts";
import type { Tap } from "./definition.ts";
import { Links } from "./links.ts";
import { htmlPage, relayedPage } from "./page.ts";
import { Recording } from "./recording.ts";
import { askSite, type SiteAnswer, type SiteLogin, type SiteRequest } from "./site.ts";
import { type Control, Triggers } from "./triggers.ts";

type RelayReply = Parameters<typeof relayReply.write>[0];

/** What one session keeps for one WebTap service. */
interface Visit {
  /** By the URL that each is for. */
  readonly logins: Map<string, SiteLogin>;
  pageCharset: string;
}

export function recordingOf({ execution }: Frame): Recording {
  return execution.sessionLifetime.keep(Recording, () => new Recording());
}

/** One request of a browser: the before services, the site, the after services, and the mapping of links. */
export async function relay(tap: Tap, browser: RelayRequest, frame: Frame): Promise<RelayReply> {
  const visit = frame.execution.sessionLifetime.keep<Visit>(`webtap ${tap.name}`, () => ({
    logins: new Map(),
    pageCharset: "utf-8",
  }));
  const asked = requestOf(browser);
  const args = await Arguments.of(asked, visit.pageCharset);
  const triggers = new Triggers(tap, frame, asked.url, args.toRecord(), browser.mapJavascript);

  await triggers.before();
  rememberLogin(visit, triggers.control);
  const request = await rerouted(asked, args, triggers);
  const answer = triggers.isAnswered ? undefined : await ask(request);

  async function ask(sent: SiteRequest): Promise<SiteAnswer> {
    const began = new Date();
    const answered = await askSite(sent, tap, [...visit.logins.values()], frame);
    // Without a text it is an image, a script or the like, which no flow would load.
    if (browser.isRecorded && (answered.decoded || sent.body)) recordingOf(frame).add(sent, answered, began);
    await triggers.after(answered, answered.url.href === sent.url.href ? undefined : answered.url.href);
    rememberLogin(visit, triggers.control);
    return answered;
  }

  const { rspVals, rspTemplate, rspTxt, mapPage, mapImages, mapJavascript } = triggers.control;
  if (rspVals) return { values: rspVals, template: rspTemplate || undefined };
  const isMapped = (url: URL): boolean => mapPage && tap.allows(url);
  const links = new Links(answer?.url ?? request.url, {
    prefix: browser.prefix,
    isMapped,
    mapImages,
    mapJavascript,
  });
  if (!answer || rspTxt !== undefined) return { page: htmlPage(rspTxt ?? "", links) };
  if (answer.decoded && /html/i.test(answer.contentType ?? "")) visit.pageCharset = answer.decoded.charset;
  return { page: relayedPage(answer, links) };
}

function requestOf({ url, method, body, headers: rows }: RelayRequest): SiteRequest {
  const headers = rows.map((row): Header => [row?.[0] ?? "", row?.[1] ?? ""]);
  return { url: siteUrl(url), method, body, headers, contentType: headerValue(headers, "content-type") };
}

function siteUrl(text: string, base?: URL): URL {
  const url = parseHttpUrl(URL.parse(text, base?.href)?.href ?? text);
  return Object.assign(url, { hash: "", username: "", password: "" });
}

/** A request that no service has changed goes on byte for byte. */
async function rerouted(asked: SiteRequest, args: Arguments, triggers: Triggers): Promise<SiteRequest> {
  const request = { ...asked, url: siteUrl(triggers.control.reqUrl, asked.url) };
  const values = triggers.changedArguments;
  const hasOwnQuery = request.url.search !== asked.url.search;
  return values ? { ...request, ...(await args.replacedBy(values, request, hasOwnQuery)) } : request;
}

function rememberLogin({ logins }: Visit, { reqUrl, authUrl, authUser, authPwd = "" }: Control): void {
  if (!authUser) return;
  const under = siteUrl(authUrl || "/", URL.parse(reqUrl) ?? undefined);
  logins.set(under.href, { under, user: authUser, password: authPwd });
}
