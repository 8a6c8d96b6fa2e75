import { unescape as percentDecode } from "node:querystring";
import { type AliasKind, configurationCapability, variableFor } from "@millrace/contracts";
import { problemError } from "@millrace/core";
import { type Frame, serviceError } from "@millrace/flow";
import { bareHost } from "./egress.ts";

/** The parts of a URL such as `ldaps://user:password@host/path?option=value`, decoded. */
export interface ServerUrl {
  readonly scheme: string;
  readonly host: string;
  readonly port: number;
  readonly user: string | undefined;
  readonly password: string | undefined;
  readonly path: string;
  readonly options: URLSearchParams;
}

/** `ports` has the default port of each scheme that is allowed. The text may hold a password, so no error shows it. */
export function parseServerUrl(
  text: string,
  subject: string,
  ports: Readonly<Record<string, number>>,
): ServerUrl {
  const url = URL.parse(text.trim());
  const scheme = url?.protocol.slice(0, -1) ?? "";
  if (!url?.hostname || !Object.hasOwn(ports, scheme)) {
    const forms = Object.keys(ports).map((name) => `${name}://host`);
    throw serviceError(`${subject} must be a URL that starts with ${forms.join(" or ")}`);
  }
  return {
    scheme,
    host: bareHost(url.hostname),
    port: Number(url.port || ports[scheme]),
    user: percentDecode(url.username) || undefined,
    password: percentDecode(url.password) || undefined,
    path: percentDecode(url.pathname),
    options: url.searchParams,
  };
}

export function aliasUrl(caller: Frame, kind: AliasKind, name: string): string {
  const url = caller.need(configurationCapability).alias(kind, name);
  if (url) return url;
  throw problemError("SERVICE_FAILED", `the alias "${name}" has no URL: set ${variableFor(kind, name)}`, {
    errorType: "com.wm.app.b2b.server.ServiceException",
  });
}
