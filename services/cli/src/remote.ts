import { problemFromRecord } from "@millrace/content";
import { messageOf, ProblemError, problemError } from "@millrace/core";
import { type SettingsOf, setting } from "@millrace/platform";
import { DataRecord, parseJson } from "@millrace/values";
import { UsageError } from "./command-line.ts";

/** For commands that talk to a running server. */
export const remoteSettings = {
  url: setting.text("The server", "url", "http://127.0.0.1:5555"),
  user: setting.text("Who to log in as", "name", "Administrator"),
  password: setting.text("That user's password; without it, MILLRACE_ADMIN_PASSWORD", "text"),
};

export type RemoteSettings = SettingsOf<typeof remoteSettings>;

export interface ServerRequest {
  readonly method?: string;
  readonly contentType?: string;
  readonly body?: string | Uint8Array;
}

/** Answers with a successful response. An error reply is thrown as the problem that it tells of. */
export async function askServer(
  settings: RemoteSettings,
  path: string,
  request: ServerRequest = {},
): Promise<Response> {
  const base = URL.parse(settings.url);
  if (!base || !/^https?:$/.test(base.protocol))
    throw new UsageError("--url must start with http:// or https://");
  const user = decodeURIComponent(base.username) || settings.user;
  const password =
    decodeURIComponent(base.password) || (settings.password ?? process.env.MILLRACE_ADMIN_PASSWORD);
  const { body, contentType, method = body === undefined ? "GET" : "POST" } = request;
  const headers = {
    accept: "application/json",
    ...(contentType && { "content-type": contentType }),
    ...(password !== undefined && {
      authorization: `Basic ${Buffer.from(`${user}:${password}`).toString("base64")}`,
    }),
  };

  const address = base.origin + base.pathname.replace(/\/$/, "") + path;
  const response = await fetch(address, { method, headers, body }).catch((error: Error) => {
    const hint = "is `millrace serve` running there? --url names another server";
    throw problemError("UNAVAILABLE", `cannot reach ${base.origin}: ${messageOf(error.cause ?? error)}`, {
      hint,
    });
  });
  if (response.ok) return response;
  const text = await response.text();
  const reply = text.startsWith("{") ? parseJson(text) : undefined;
  const problem = reply instanceof DataRecord ? problemFromRecord(reply) : undefined;
  if (!problem)
    throw problemError("SERVICE_FAILED", `the server answered ${response.status}: ${text.slice(0, 500)}`);
  throw new ProblemError(
    response.status === 401 ? { ...problem, hint: "--user and --password give the login" } : problem,
  );
}
