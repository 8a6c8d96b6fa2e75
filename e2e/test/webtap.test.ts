import { once } from "node:events";
import { get } from "node:http";
import { tempFolder } from "@millrace/testing";
import { afterAll, describe, expect, test } from "vitest";
import { browserForTests } from "../support/browser.ts";
import { millrace } from "../support/command.ts";
import { eachOwnDeployment } from "../support/deployments.ts";
import { ADMIN_PASSWORD, basicLogin } from "../support/server.ts";
import { startShopSite } from "../support/shop-site.ts";
import { addUser } from "../support/users.ts";

const [shop, other] = [await startShopSite(), await startShopSite()];
const hosts = `kind: webtap\nhosts: "${new URL(shop.url).host}"`;
const trigger = (map: string) => `specification: pub.webtap:triggerSpec\nsteps:\n  - map: ${map}`;

const folder = tempFolder({
  "Tap/ns/tap/plain.yaml": hosts,
  "Tap/ns/tap/ruled.yaml": `${hosts}
template: own.html
onRequest: tap:hook
onResponse: tap:refused
rules:
  - { url: "*/old*", before: "tap:reroute" }
  - { url: "*/away", before: "tap:away" }
  - { url: /order/, inputs: { item: rye*, qty: '/^\\d+$/' }, before: "tap:discount" }
  - { url: /order/, inputs: { item: ryebread }, before: "tap:note" }
  - { url: "*/swap*", before: "tap:swap" }
  - { url: "*/closed*", before: "tap:closed" }
  - { url: "*/values", before: "tap:values" }
  - { url: "*/redirect*", after: "tap:cart" }
  - { url: "*/account/", after: "tap:stamp" }
  - { url: "*/private/a/first*", before: "tap:login" }
  - { inputs: { images: "no" }, before: "tap:noImages" }
  - { inputs: { leave: "yes" }, after: "tap:leave" }`,
  "Tap/ns/tap/hook.yaml": `steps:
  - switch: WebtapData/raw
    cases:
      - { when: yes, map: { WebtapControl/skipRules: "true" } }
      - { when: $default, sequence: [] }`,
  "Tap/ns/tap/refused.yaml": `steps:
  - switch: WebtapPage/text
    cases:
      - { when: GET /soldOut, map: { WebtapControl/rspVals/at: the hook } }
      - { when: $default, sequence: [] }`,
  "Tap/ns/tap/reroute.yaml": trigger(`{ WebtapControl/reqUrl: "${shop.url}/new?to=1" }`),
  "Tap/ns/tap/away.yaml": trigger(`{ WebtapControl/reqUrl: "${other.url}/" }`),
  "Tap/ns/tap/discount.yaml": trigger('{ WebtapData/code: "a&b" }'),
  "Tap/ns/tap/note.yaml": trigger("{ WebtapData/note: =WebtapData/code }"),
  "Tap/ns/tap/swap.yaml": trigger("{ WebtapControl/reqVals/only: this }"),
  "Tap/ns/tap/closed.yaml": trigger('{ WebtapControl/rspTxt: "<h1>Closed</h1>" }'),
  "Tap/ns/tap/values.yaml": trigger("{ WebtapControl/rspVals/at: here }"),
  "Tap/ns/tap/cart.yaml": trigger(
    "{ WebtapControl/rspVals/at: =WebtapControl/rspUrl, WebtapControl/rspTemplate: cart }",
  ),
  "Tap/ns/tap/stamp.yaml": `steps:
  - invoke: pub.string:concat
    in: { inString1: =WebtapPage/text, inString2: <p>Approved</p> }
  - map: { WebtapControl/rspTxt: =value }`,
  "Tap/ns/tap/login.yaml": trigger(
    `{ WebtapControl/authUser: buyer, WebtapControl/authPwd: rye, WebtapControl/authUrl: "${shop.url}/private/a" }`,
  ),
  "Tap/ns/tap/noImages.yaml": trigger('{ WebtapControl/mapImages: "false" }'),
  "Tap/ns/tap/leave.yaml": trigger('{ WebtapControl/mapPage: "false" }'),
  "Tap/ns/tap/count.ts": `import { defineService, field } from "millrace";
let calls = 0;
export default defineService({
  summary: "Counts its calls.",
  input: {},
  output: { calls: field.integer("So far.") },
  run: () => ({ calls: ++calls }),
});`,
  "Tap/templates/cart.html": "Cart at %value at%",
  "Tap/templates/own.html": "Own %value at%",
});
afterAll(() => {
  for (const one of [shop, other, folder]) one[Symbol.dispose]();
});

const entry = (service: string, path: string, more = "") =>
  `/invoke/${service}?reqUrl=${encodeURIComponent(new URL(path, shop.url).href)}${more}`;
const accountLink = (html: string) => /href="([^"]*\/account\/)"/i.exec(html)?.[1] ?? "";
const browser = browserForTests();

eachOwnDeployment({ packages: [folder.path], env: { MILLRACE_EGRESS: "127.0.0.1" } }, (server) => {
  async function visit(path: string) {
    const httpCredentials = { username: "Administrator", password: ADMIN_PASSWORD };
    const context = await browser().newContext({ httpCredentials, baseURL: server.url });
    const page = await context.newPage();
    await page.goto(path);
    return Object.assign(page, { [Symbol.asyncDispose]: () => context.close() });
  }
  const relayed = (path: string, init = {}) =>
    server.fetch(entry("tap/ruled", path), { headers: { accept: "text/html" }, ...init });
  const form = (body: string) => ({
    method: "POST",
    body,
    headers: { "content-type": "application/x-www-form-urlencoded" },
  });

  describe("in a browser", () => {
    test("links, forms, images and styles come through the tap, with a cookie jar for each session", async () => {
      shop.seen.length = 0;
      await using page = await visit(entry("tap/plain", "/"));
      expect(await page.locator("h1").evaluate((h1) => getComputedStyle(h1).color)).toBe("rgb(1, 2, 3)");
      expect(await page.locator("img").evaluate((image) => image.naturalWidth)).toBe(7);
      await page.fill("[name=who]", "ada");
      await page.click("text=Log in");
      await page.waitForSelector("h1:text('who=ada')");
      await page.click("text=Orders");
      await page.waitForSelector("text=GET /account/orders");
      expect(page.url()).toMatch(`${server.url}/webtap/`);

      const own = await page.context().cookies();
      expect(own.map(({ name }) => name)).toEqual(["ssnid"]);
      expect(JSON.stringify(shop.seen)).not.toMatch(/ssnid|authorization|webtap/);
      await using second = await visit(entry("tap/plain", "/account/"));
      expect(await second.textContent("h1")).toBe("nobody");

      const cookie = `ssnid=${own[0]?.value}`;
      const studio = async (method: string, request: object) => {
        const init = {
          method: "POST",
          body: JSON.stringify(request),
          headers: { cookie, "content-type": "application/json" },
        };
        return (await server.fetch(`/studio/api/${method}`, init)).json();
      };
      expect(await studio("readRecording", await studio("webTapRecording", { clear: false }))).toMatchObject([
        { method: "GET", url: `${shop.url}/`, isSuggested: true },
        { method: "POST", url: `${shop.url}/login`, response: expect.stringContaining("who=ada") },
        { method: "GET", url: `${shop.url}/account/orders` },
      ]);
    });

    test("a form of a legacy page arrives in that page's charset", async () => {
      await using page = await visit(entry("tap/plain", "/latin"));
      await page.click("text=Grüßen");
      await page.waitForSelector("text=POST /echo q=R%FCgen");
      await page.goto(entry("tap/plain", "/"));
      await page.fill("[name=q]", "rye & salt");
      await page.click("text=Search");
      await page.waitForSelector("text=GET /echo?q=rye+%26+salt");
      expect(page.url()).toContain("/webtap/");
    });

    test("getPage maps the URLs in scripts when asked", async () => {
      await using page = await visit(entry("pub.webtap/getPage", "/", "&mapJS=true"));
      await page.click("text=Fetch");
      await page.waitForSelector("h1:text('PUT /echo {}')");
      await page.click("text=Go");
      await page.waitForSelector("text=GET /echo?by=script");
      expect(page.url()).toContain("/webtap/");
    });

    test("a relayed page cannot act with the user's session", async () => {
      const calls = async () => Number((await (await server.fetch("/invoke/tap/count")).json()).calls);
      const before = await calls();
      await using page = await visit(entry("tap/plain", "/"));
      expect(await page.evaluate(() => origin)).toBe("null");
      const target = `${server.url}/invoke/tap/count`;
      await page.evaluate(
        (url) => fetch(url, { credentials: "include", mode: "no-cors" }).catch(() => {}),
        target,
      );
      await Promise.all([
        page.waitForURL(target).catch(() => {}),
        page.evaluate((url) => location.assign(url), target),
      ]);
      expect(await calls()).toBe(before + 1);
      await page.goto(target);
      expect(await calls()).toBe(before + 3);
    });
  });

  test.each([
    ["reqUrl reroutes", "/old?x=1", {}, "GET /new?to=1"],
    ["an untouched request goes on as it is", "/x?a=%FC&a", form("b=%20&c"), "POST /x?a=%FC&a b=%20&c"],
    ["a rule needs all of its inputs", "/order?item=rye&qty=x", {}, "GET /order?item=rye&qty=x"],
    ["WebtapData is sent", "/order?item=rye", form("qty=2"), "POST /order?item=rye qty=2&code=a%26b"],
    ["every rule that fits runs", "/order?item=ryebread&qty=2", {}, "&qty=2&code=a%26b&note=a%26b"],
    ["reqVals replaces the arguments", "/swap?a=1", {}, "GET /swap?only=this"],
    ["a hook can skip the rules", "/closed?raw=yes", {}, "GET /closed?raw=yes"],
    ["a hook sees every response", "/soldOut", {}, "Own the hook"],
    ["a Digest challenge is answered", "/private/a/first?digest", {}, "GET /private/a/first?digest"],
    ["rspVals takes the service's template", "/values", {}, "Own here"],
    ["rspUrl and rspTemplate", "/redirect?%2Fcart", {}, `Cart at ${shop.url}/cart`],
    ["an after service edits the page", "/account/", {}, '/account/orders">Orders</a><p>Approved</p>'],
    ["mapImages", "/?images=no", {}, `<img src="${shop.url}/logo.svg">`],
    ["mapPage", "/?leave=yes", {}, `<a href="${shop.url}/account/">`],
  ])("%s", async (_, path, init, wanted) => {
    expect(await (await relayed(path, init)).text()).toContain(wanted);
  });

  test("a changed multipart form keeps its files", async () => {
    const body = new FormData();
    body.set("qty", "2");
    body.set("scan", new Blob(["PDF"]), "scan.pdf");
    const echo = await (await relayed("/order?item=rye", { method: "POST", body })).text();
    expect(echo).toMatch(/name="code"\s+a&b.*filename="scan.pdf".*PDF/s);
  });

  test("rspTxt from a before service keeps the request from the site", async () => {
    shop.seen.length = 0;
    expect(await (await relayed("/closed")).text()).toContain("<h1>Closed</h1>");
    expect(shop.seen).toEqual([]);
  });

  test("a login lasts for the session, goes only under authUrl, and is not recorded", async () => {
    const first = await relayed("/private/a/first");
    const headers = { cookie: first.headers.get("set-cookie")?.split(";")[0] ?? "" };
    const [under, beside] = [
      await relayed("/private/a/b", { headers }),
      await relayed("/private/ab", { headers }),
    ];
    expect([first.status, under.status, beside.status]).toEqual([200, 200, 401]);
    expect(beside.headers.get("www-authenticate")).toBeNull();
    expect((await relayed("/private/a/b")).status).toBe(401);

    const record = async () =>
      (await (await server.fetch("/invoke/pub.webtap/getRecording?clear=true", { headers })).json()).har;
    const har = await record();
    expect(JSON.parse(har).log.entries).toMatchObject([
      { request: { method: "GET", url: `${shop.url}/private/a/first` }, response: { status: 200 } },
      { response: { content: { text: "GET /private/a/b" } } },
      { response: { status: 401 } },
    ]);
    expect(har).not.toMatch(/authorization/i);
    expect(JSON.parse(await record()).log.entries).toEqual([]);
  });

  test.each([
    ["directly", entry("tap/plain", other.url)],
    ["by a redirect", entry("tap/plain", `/redirect?${encodeURIComponent(other.url)}`)],
    ["by a before service", entry("tap/ruled", "/away")],
    [
      "by a redirect under getPage",
      entry("pub.webtap/getPage", `/redirect?${encodeURIComponent(other.url)}`),
    ],
  ])("another host is not reached %s", async (_, path) => {
    const answer = await server.fetch(path);
    expect([answer.status, (await answer.json()).$error]).toEqual([
      403,
      expect.stringContaining("not among the hosts"),
    ]);
    expect(other.seen).toEqual([]);
  });

  test("a link is good for its own service and user, until the password changes", async () => {
    const user = await addUser(server, "Partners");
    const headers = { authorization: user.authorization };
    const link = accountLink(await (await server.fetch(entry("tap/plain", "/"), { headers })).text());
    const statusOf = async (path: string, cookie = "") =>
      (await server.fetch(path, { headers: { authorization: "", cookie } })).status;
    const [, , ticket = ""] = link.split("/");
    const altered = Buffer.from(ticket.split(".")[0] ?? "", "base64url")
      .toString()
      .replace("plain", "ruled");
    expect([
      await statusOf(link),
      await statusOf(link.replace(new URL(shop.url).host, new URL(other.url).host)),
      await statusOf(link.replace(/(?<=webtap\/)[^.]*/, Buffer.from(altered).toString("base64url"))),
      await statusOf("/invoke/tap/count", `ssnid=${ticket}`),
      await statusOf(entry("tap/plain", "/")),
      (await server.fetch(entry("pub.webtap/getPage", "/"), { headers })).status,
    ]).toEqual([200, 403, 403, 401, 401, 403]);
    const body = JSON.stringify({ password: "another long password" });
    await server.fetch(`/admin/users/${user.name}`, { method: "PATCH", body });
    expect(await statusOf(link)).toBe(403);
  });

  test("it needs a URL, and an address at which browsers tell sites apart", async () => {
    expect((await server.fetch("/invoke/tap/plain?reqUrl=shop")).status).toBe(400);
    const headers = { host: "millrace.test", authorization: basicLogin() };
    const [answer] = await once(get(server.url + entry("tap/plain", "/"), { headers }), "response");
    expect(answer.resume().statusCode).toBe(403);
  });
});

test("check follows the rules, and names the mistakes in a definition", async () => {
  using faulty = tempFolder({
    "T/ns/t/blocked.yaml": `${hosts}\nrules: [{ after: "t:gone" }]`,
    "T/ns/t/cached.yaml": `${hosts}\nstateless: true`,
    "T/ns/t/pattern.yaml": `${hosts}\nrules: [{ url: /(/ }]`,
    "T/ns/t/ready.yaml": hosts,
    "T/ns/t/unbounded.yaml": "kind: webtap",
  });
  const { services } = JSON.parse((await millrace(["check", faulty.path, "--json"])).stdout);
  expect(services.map(({ status }) => status)).toEqual(["blocked", "broken", "broken", "ready", "broken"]);
});
