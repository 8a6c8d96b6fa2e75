import type { ReplyOf, RequestOf, StudioMethods } from "@millrace/authoring/api";
import { create } from "zustand";

export class ApiError extends Error {
  /** 0 when no answer came. */
  readonly status: number;
  readonly hint: string | undefined;

  constructor(status: number, message: string, hint?: string) {
    super(message);
    this.status = status;
    this.hint = hint;
  }
}

interface Session {
  readonly identity?: ReplyOf<"whoAmI">;
  /** A session that ends keeps its identity, so that the work stays on the page behind the login. */
  readonly state: "unknown" | "open" | "closed";
}

export const useSession = create<Session>(() => ({ state: "unknown" }));

async function send<Reply>(method: string, url: string, body: unknown, headers = {}): Promise<Reply> {
  const response = await fetch(url, {
    method,
    body: body === undefined ? undefined : JSON.stringify(body),
    // The last of these keeps the browser from showing a login box of its own.
    headers: {
      accept: "application/json",
      "content-type": "application/json",
      "x-requested-with": "studio",
      ...headers,
    },
  }).catch(() => {
    throw new ApiError(0, "The server does not answer", "check that it is running, then try again");
  });
  if (response.status === 401) useSession.setState({ state: "closed" });
  if (response.ok) return response.status === 204 ? (undefined as Reply) : response.json();
  const failure = await response.json().catch(() => ({}));
  throw new ApiError(
    response.status,
    failure.$error ?? `The server answered ${response.status}`,
    failure.$errorInfo?.hint,
  );
}

export function call<Method extends keyof StudioMethods>(
  method: Method,
  request: RequestOf<Method>,
): Promise<ReplyOf<Method>> {
  return send("POST", `api/${method}`, request);
}

/** The administrators' API, which the command line uses too. The parts of the path are encoded here. */
export function admin<Reply = void>(
  method: "GET" | "POST" | "PUT" | "PATCH" | "DELETE",
  path: readonly string[],
  data?: object,
): Promise<Reply> {
  const url = `../admin/${path.map(encodeURIComponent).join("/")}`;
  if (method !== "GET") return send(method, url, data);
  const query = new URLSearchParams(Object.entries(data ?? {}).filter(([, value]) => value));
  return send(method, `${url}?${query}`, undefined);
}

export function base64Of(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

/** Without a login, picks up the session that the browser already has. */
export async function openSession(login?: { user: string; password: string }): Promise<void> {
  const basic = login && base64Of(new TextEncoder().encode(`${login.user}:${login.password}`));
  const identity = await send<ReplyOf<"whoAmI">>(
    "POST",
    "api/whoAmI",
    {},
    basic ? { authorization: `Basic ${basic}` } : {},
  );
  const before = useSession.getState().identity;
  if (before && before.user !== identity.user) location.reload();
  else useSession.setState({ identity, state: "open" });
}

export async function logOut(): Promise<void> {
  await call("logOut", {});
  location.reload();
}
