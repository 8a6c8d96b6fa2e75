import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { eachDeployment } from "../support/deployments.ts";

eachDeployment((server) => {
  /** Without a login or a preference for a format, as a bare client would ask. */
  async function call(request, body = undefined, headers = {}) {
    const [method, path] = request.split(" ");
    const answer = await server.fetch(path, {
      method,
      body,
      headers: { authorization: "", accept: "", ...headers },
    });
    const text = await answer.text();
    const isJson = text !== "" && answer.headers.get("content-type")?.includes("json");
    return {
      status: answer.status,
      body: isJson ? JSON.parse(text) : text,
      allow: answer.headers.get("allow"),
    };
  }

  test.each([
    ["GET /rest/rest/topics", { answered: "topics/_get" }],
    ["POST /rest/rest.topics/", { answered: "topics/_post" }],
    ["GET /rest/rest/topics/archive/7", { answered: "topics/archive/_get", $resourceID: "7" }],
    [
      "GET /rest/rest/topics/a%2Fb/notes/17?year=2009",
      { $resourceID: "a/b", $path: "notes/17", year: "2009" },
    ],
    ["PATCH /rest/rest/any/1", { answered: "any/_default" }],
    ["GET /restv2/carts/K%C3%B6ln?id=other", { id: "Köln", scratch: "left over" }],
    ["GET /restv2/rest:carts/carts/7", { seen: { id: "7" } }],
    [
      "GET /restv2/carts/7?tags=a&tags=b&rush=true&count=02",
      { seen: { tags: ["a", "b"], rush: true, count: 2 } },
    ],
    ["GET /rad/rest:cartsApi/subjects/7/notes/17", { $resourceID: "7", $path: "notes/17" }],
    ["GET /shop/v1/carts/7.1.json", { seen: { id: "7.1" } }],
    ["GET /shop/carts/7", { id: "7" }],
    ["DELETE /subjects/7", { answered: "topics/_delete", $resourceID: "7" }],
  ])("%s", async (request, body) => {
    expect(await call(request)).toMatchObject({ status: 200, body });
  });

  test.each([
    ["PUT /rest/rest/topics", 405, "DELETE, GET, POST, HEAD"],
    ["POST /restv2/carts/7", 405, "GET, PUT, HEAD"],
    ["GET /rad/rest:cartsApi/carts/7", 405, "PUT"],
    ["GET /shop/v1/ping", 405, "POST"],
    ["GET /rest-ping", 405, "POST"],
    ["HEAD /restv2/carts/7", 200],
    ["POST /rest-ping", 200],
    ["GET /about-rest", 200],
    ["DELETE /shop/v1/carts/7", 204],
    ["GET /rest/rest", 404],
    ["GET /restv2/carts/7/lines", 404],
    ["POST /rest-ping/more", 404],
    ["GET /rest-admin", 404],
    ["GET /restv2/carts/secret", 401],
    ["GET /rest-secret", 401],
    ["GET /restv2/carts/7?count=3000000000", 400],
    ["GET /restv2/carts/%ff", 400],
  ])("%s is %i", async (request, status, allow = null) => {
    expect(await call(request)).toMatchObject({ status, allow });
  });

  test.each([
    ["/rad/rest:cartsApi/carts/7", '{"note":"soon"}'],
    ["/rad/rest:cartsApi/carts/7", '{"cart":{"note":"soon"}}'],
    ["/rad/carts/carts/7", '<?xml version="1.0"?><cart><note>soon</note></cart>'],
  ])("a descriptor binds the body, and replies with the declared outputs: %s %s", async (path, sent) => {
    // Bytes go without a content type, where fetch would call a string text/plain.
    const { body } = await call(`PUT ${path}`, Buffer.from(sent), {
      "x-shop": "Bonn",
      accept: "application/json",
    });
    expect(body).toEqual({ seen: { id: "7", shop: "Bonn", note: "soon" } });
  });

  test("a service made from OpenAPI gets grouped parameters, and chooses its status by its output", async () => {
    const post = (id) =>
      call(`POST /rad/rest:petsApi/pets/${id}`, '{"name":"Rex"}', { "content-type": "application/json" });
    expect(await post(7)).toMatchObject({ status: 201, body: { id: 7, name: "Rex" } });
    expect(await post(0)).toMatchObject({ status: 404, body: { message: "no such pet" } });
  });

  test("a YAML route replies with one output, which may be a list", async () => {
    expect((await call("GET /shop/v1/carts")).body).toEqual(["a", "b"]);
    expect((await call("GET /shop/v1/carts", undefined, { accept: "text/xml" })).body).toContain(
      "<value>b</value>",
    );
  });

  test("an idempotency key works as on /invoke", async () => {
    const headers = { "idempotency-key": randomUUID(), "content-type": "application/json" };
    const put = (id) =>
      server.fetch(`/shop/v1/carts/${id}`, { method: "PUT", body: '{"note":"once"}', headers });
    expect(await (await put(7)).json()).toEqual({ id: "7", note: "once" });
    expect((await put(8)).status).toBe(422);
  });
});
