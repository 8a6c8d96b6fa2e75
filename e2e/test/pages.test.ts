import { get } from "node:http";
import { expect, test } from "vitest";
import { eachDeployment } from "../support/deployments.ts";
import { basicLogin } from "../support/server.ts";

eachDeployment((server) => {
  const asNobody = (path) => server.fetch(path, { headers: { authorization: "" } });

  test("a DSP page includes files, invokes services, escapes values and handles errors", async () => {
    const page = await server.fetch("/Wire/?name=<i>");
    expect(page.headers.get("content-type")).toContain("text/html");
    expect(await page.text()).toBe("<h1>Wire</h1>Hello &lt;i&gt;|wire:fail");
  });

  test("a static file has its type, and .access says who may see it", async () => {
    const style = await asNobody("/Wire/style.css");
    expect(style.headers.get("content-type")).toContain("text/css");
    expect(await style.text()).toBe("p { margin: 0 }\n");
    expect((await asNobody("/Wire/index.dsp")).status).toBe(401);
  });

  test("a page invokes with its visitor's rights", async () => {
    expect(await (await server.fetch("/Wire/open.dsp?inString=rye")).text()).toBe("RYE");
    expect(await (await asNobody("/Wire/open.dsp?inString=rye")).text()).not.toContain("RYE");
  });

  test("an include cannot leave its package", async () => {
    const page = await server.fetch("/Wire/escape.dsp");
    expect([page.status, (await page.json()).$error]).toEqual([500, expect.stringContaining("README.md")]);
  });

  test.each([
    "../package.yaml",
    "..%2Fpackage.yaml",
    "%2e%2e/package.yaml",
    "..%5Cpackage.yaml",
    ".access",
    "none",
  ])("/Wire/%s is not served", async (path) => {
    // fetch would resolve the dots itself.
    const { hostname, port } = new URL(server.url);
    const request = { hostname, port, path: `/Wire/${path}`, headers: { authorization: basicLogin() } };
    const answer = await new Promise((resolve) => get(request, resolve));
    expect(answer.resume().statusCode).toBe(404);
  });
});
