import { status } from "@grpc/grpc-js";
import { beforeAll, describe, expect, test } from "vitest";
import { eachDeployment } from "../support/deployments.ts";
import { callGrpc } from "../support/grpc.ts";
import { basicLogin } from "../support/server.ts";
import { addUser, type TestUser } from "../support/users.ts";

// The internal ports, which only six processes have, are in cluster.test.ts.
eachDeployment((server) => {
  let partner: TestUser;
  beforeAll(async () => {
    partner = await addUser(server, "Partners");
    // From an address where it has logged in, a user may fail more often than this table does.
    await server.fetch("/invoke/probe/echo", { headers: { authorization: partner.authorization } });
  });

  const http =
    (path, { headers = {}, ...init } = {}) =>
    async (authorization) =>
      (await server.fetch(path, { ...init, headers: { ...headers, authorization } })).status;
  const grpc = (method, request) => (authorization) =>
    callGrpc(server.url, method, request, { metadata: { authorization } }).then(
      () => 200,
      ({ code }) =>
        ({ [status.UNAUTHENTICATED]: 401, [status.PERMISSION_DENIED]: 403 })[code] ?? status[code],
    );

  test.each([
    ["HTTP, a guarded service", http("/invoke/probe/guarded")],
    ["HTTP, a built-in", http("/invoke/pub.utils/generateUUID")],
    ["HTTP, a job", http("/invoke/probe/guarded", { headers: { "idempotency-key": "access" } })],
    ["HTTP, users", http("/admin/users")],
    ["HTTP, packages", http("/admin/packages")],
    ["HTTP, jobs", http("/admin/jobs")],
    ["HTTP, metrics through a proxy", http("/metrics", { headers: { "x-forwarded-for": "192.0.2.1" } })],
    ["gRPC, a guarded service", grpc("Invoker/Invoke", { service: "probe:guarded" })],
    ["gRPC, a built-in", grpc("Invoker/Invoke", { service: "pub.utils:generateUUID" })],
    ["gRPC, a job", grpc("Transactions/Submit", { request: { service: "probe:guarded" } })],
  ])("%s: no login, a wrong login, too few rights, and enough", async (_, attempt) => {
    const logins = ["", basicLogin(partner.name, "wrong"), partner.authorization, basicLogin()];
    const outcomes = [];
    for (const login of logins) outcomes.push(await attempt(login));
    expect(outcomes).toEqual([401, 401, 403, 200]);
  });

  test.each([
    ["HTTP", http("/invoke/probe/open")],
    ["gRPC", grpc("Invoker/Invoke", { service: "probe:open" })],
  ])("%s: an open service needs no login, but refuses a wrong one", async (_, attempt) => {
    expect([await attempt(""), await attempt(basicLogin("stranger", "wrong"))]).toEqual([200, 401]);
  });

  test("guessing is throttled, whichever way the guesses come", async () => {
    const name = `nobody-${Math.random()}`;
    const ways = [http("/invoke/probe/echo"), grpc("Invoker/Invoke", { service: "probe:echo" })];
    const guesses = Array.from({ length: 14 }, (_, n) => ways[n % 2](basicLogin(name, `guess ${n}`)));
    const outcomes = await Promise.all(guesses);
    expect(outcomes.filter((outcome) => outcome === 401)).toHaveLength(10);
  });

  describe("a session", () => {
    async function cookieOf({ authorization }) {
      const { headers } = await server.fetch("/invoke/probe/echo", { headers: { authorization } });
      expect(headers.get("set-cookie")).toMatch(/; HttpOnly; SameSite=Strict/);
      return headers.get("set-cookie").split(";")[0];
    }
    const statusWith = (headers) => http("/invoke/probe/echo", { method: "POST", headers })("");

    test.each([
      [{}, 200],
      [{ "sec-fetch-site": "same-origin" }, 200],
      [{ "sec-fetch-site": "same-site" }, 401],
      [{ "sec-fetch-site": "cross-site" }, 401],
      [{ origin: "http://other.example" }, 401],
      [{ origin: "null" }, 401],
      [{ referer: "http://other.example/page" }, 401],
    ])("with %j gets %i", async (headers, expected) => {
      expect(await statusWith({ cookie: await cookieOf(partner), ...headers })).toBe(expected);
    });

    test("keeps what its flows put into it, apart from other sessions", async () => {
      const [cookie, other] = [await cookieOf(partner), await cookieOf(partner)];
      const recall = async (query, headers) =>
        (
          await server.fetch(`/invoke/probe/remember${query}`, { headers: { authorization: "", ...headers } })
        ).json();
      await recall("?note=rye", { cookie });
      expect((await recall("", { cookie })).$session).toEqual({ note: "rye" });
      expect((await recall("", { cookie: other })).$session).toEqual({});
    });

    test("cannot be made another user's", async () => {
      const [, payload, signature] = /=(.*)\.(.*)/.exec(await cookieOf(partner));
      const altered = Buffer.from(atob(payload).replace(partner.name, "Administrator")).toString("base64url");
      expect(await statusWith({ cookie: `ssnid=${altered}.${signature}` })).toBe(401);
    });

    test("ends when its user's password changes", async () => {
      const user = await addUser(server);
      const cookie = await cookieOf(user);
      await server.fetch(`/admin/users/${user.name}`, {
        method: "PATCH",
        body: '{"password":"another one"}',
      });
      expect(await statusWith({ cookie })).toBe(401);
    });
  });

  test("another site's page cannot use a Basic login that the browser remembers", async () => {
    const answer = await server.fetch("/invoke/probe/echo", { headers: { origin: "http://other.example" } });
    expect(answer.status).toBe(403);
  });
});
