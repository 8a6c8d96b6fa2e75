import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { eventually, tempFolder } from "@millrace/testing";

import { afterAll, beforeAll, expect, test } from "vitest";
import { browserForTests } from "../support/browser.ts";
import { spawnMillrace } from "../support/command.ts";
import { ADMIN_PASSWORD, startOneProcess, type TestServer } from "../support/server.ts";
import { startShopSite } from "../support/shop-site.ts";
import { buildStudio, Studio } from "../support/studio.ts";
import { addUser } from "../support/users.ts";

const COMMENTED = `# Adds the carriage.
input: { total: string }   # in euros
steps:
  # The van.
  - map: { carriage: 15 }

  - invoke: pub.math:addInts
    in: {num1: =total,   num2: =carriage}
`;
const ONE_STEP = "steps:\n  - map: { word: first }\n";
const ORDER = '<order id="7"><buyer>Zoë</buyer><line sku="A"/><line sku="B"/></order>';

const folder = tempFolder({
  "Shop/package.yaml": "version: 1.0\n",
  "Shop/ns/shop/commented.yaml": COMMENTED,
  "Shop/ns/shop/contested.yaml": ONE_STEP,
  "Shop/ns/shop/unsaved.yaml": ONE_STEP,
  "Shop/ns/shop/typed.yaml": ONE_STEP,
  "Shop/ns/shop/inner.yaml": ONE_STEP,
  "Shop/ns/shop/outer.yaml": "steps:\n  - invoke: shop:inner\n  - map: { word: second }\n",
  "Shop/ns/shop/old.yaml": ONE_STEP,
  "Shop/ns/shop/user.yaml": "steps:\n  - invoke: shop:old\n",
  "Shop/ns/shop/shout.yaml": "input: { text: string }\nsteps:\n  - map: {}\n",
  "Shop/ns/shop/echo.yaml":
    'input: { text: string }\nsteps:\n  - map: { copy: =text }\n  - exit: $flow\n    signal: failure\n    message: "%text%"\n',
  "Shop/ns/shop/needy.yaml": "steps:\n  - invoke: shop:later\n",
  "Shop/ns/shop/stuck.yaml": "steps:\n  - invoke: gone:forever\n",
});
const stored = (name: string): string => readFileSync(join(folder.path, `Shop/ns/shop/${name}.yaml`), "utf8");
const soon = { timeout: 30_000 };

let server: TestServer;
const browser = browserForTests();

beforeAll(async () => {
  buildStudio();
  server = await startOneProcess({ packages: [folder.path], env: { MILLRACE_EGRESS: "127.0.0.1" } });
});
afterAll(async () => {
  await server?.[Symbol.asyncDispose]();
  folder[Symbol.dispose]();
});

async function openAt(route: string): Promise<Studio> {
  const studio = await Studio.open(browser(), server.url);
  await studio.logIn();
  await studio.page.getByRole("navigation", { name: "Pages" }).waitFor();
  await studio.goTo(route);
  return studio;
}

async function invoke(
  path: string,
  init?: Parameters<TestServer["fetch"]>[1],
): Promise<Record<string, unknown>> {
  return (await server.fetch(`/invoke/${path}`, init)).json() as Promise<Record<string, unknown>>;
}

const asJob = { method: "POST", headers: { prefer: "respond-async" } };

test("the login lets in developers, and keeps the administrators' pages from them", async () => {
  const [outsider, developer] = await Promise.all([addUser(server), addUser(server, "Developers")]);
  await using studio = await Studio.open(browser(), server.url);
  const refusal = studio.page.getByRole("alert");
  await studio.logIn(developer.name, "not the password");
  expect(await refusal.textContent()).toContain("password is wrong");
  await studio.logIn(outsider.name, outsider.password);
  await refusal.filter({ hasText: "Developers" }).waitFor();

  await studio.logIn(developer.name, developer.password);
  await studio.row("Packages", "Shop").waitFor();
  await studio.goTo("access");
  await studio.page.getByText("You do not have access to this").waitFor();
  await studio.click(`Log out ${developer.name}`);
  await studio.button("Log in").waitFor();
});

test("a flow is built from nothing with the mouse, debugged, saved and called over HTTP", async () => {
  await using studio = await openAt("build");
  const { page } = studio;
  await page.getByRole("button", { name: "A new package" }).click();
  await studio.answer("Create", { Name: "Fresh" });
  await page.getByRole("button", { name: "An empty flow" }).click();
  await studio.dialog.getByRole("combobox", { name: "Package" }).selectOption("Fresh");
  await studio.answer("Create", { Folder: "fresh", Name: "greet" });

  await studio.tab("Signature");
  await studio.enter("Add input", "name");
  await studio.enter("Add output", "greeting");
  await studio.tab("Flow");
  await studio.click("Insert INVOKE");
  await studio.pick("pub.string:toUpper");
  await studio.drag(studio.row("Pipeline In", "name"), studio.row("Service In", "inString"));
  await studio.drag(studio.row("Service Out", "value"), studio.row("Pipeline Out", "greeting"));

  // The step that is to come first is dropped last, and then dragged into its place.
  await studio.drag(studio.button("Insert INVOKE"), studio.row("Steps", "toUpper"), 0.9);
  await studio.pick("pub.string:concat");
  await studio.drag(studio.row("Steps", "concat"), studio.row("Steps", "toUpper"), 0.1);
  await studio.row("Service In", "inString1").dblclick();
  await studio.answer("Set value", { Value: "Hello, " });
  await studio.drag(studio.row("Pipeline In", "name"), studio.row("Service In", "inString2"));
  await studio.drag(studio.row("Service Out", "value"), studio.row("Pipeline Out", "name"));
  await studio.row("Pipeline Out", "inString1").click();
  await studio.click("Drop");
  expect(await studio.rows("Steps").allTextContents()).toEqual(["pub.string:concat", "pub.string:toUpper"]);

  await studio.tab("Run and trace");
  await page.getByLabel("name", { exact: true }).fill("Ada");
  await studio.click("Run");
  await studio.runStatus("Done");
  expect(await studio.row("Variables", "greeting").textContent()).toContain("HELLO, ADA");

  await studio.row("Steps", "toUpper").getByLabel("Breakpoint").click();
  await studio.click("Run");
  await studio.runStatus("Paused");
  await studio.row("Variables", "nameHello, Ada").waitFor();
  expect(await studio.row("Variables", "greeting").count()).toBe(0);
  await studio.click("Change name");
  await studio.answer("Change", { Value: "Bye" });
  await studio.click("Continue");
  await studio.runStatus("Done");
  expect(await studio.row("Variables", "greeting").textContent()).toContain("BYE");

  expect(await invoke("fresh/greet?name=Grace")).not.toHaveProperty("greeting");
  await studio.save();
  const answer = await invoke("fresh/greet?name=Grace");
  expect(answer.greeting).toBe("HELLO, GRACE");
  expect(answer).not.toHaveProperty("inString1");
});

test("a transformer is wired by dragging, and the keyboard arranges steps", async () => {
  await using studio = await openAt("build/shop:shout");
  const { keyboard } = studio.page;
  await studio.click("Transformer");
  await studio.pick("pub.string:toUpper");
  await studio.drag(studio.row("Pipeline In", "text"), studio.row("Transformer In", "inString"));
  await studio.drag(studio.row("Transformer Out", "value"), studio.row("Pipeline Out", "text"));

  await studio.row("Steps", "MAP").click();
  for (const key of ["s", "Alt+ArrowUp", "ArrowDown", "Alt+ArrowRight"]) await keyboard.press(key);
  const level = (): Promise<string | null> => studio.row("Steps", "MAP").getAttribute("aria-level");
  await expect.poll(level, soon).toBe("2");
  await keyboard.press("ControlOrMeta+z");
  await expect.poll(level, soon).toBe("1");
  await keyboard.press("ControlOrMeta+Shift+z");
  await studio.save();
  expect(stored("shout")).toMatch(/- sequence:\n\s+- map:/);
  expect(await invoke("shop/shout?text=hi")).toMatchObject({ text: "HI" });
});

test("the debugger steps into a called flow, and the trace goes backwards with the changes marked", async () => {
  await using studio = await openAt("build/shop:outer");
  await studio.tab("Run and trace");
  await studio.click("Step through");
  await studio.click("Step into");
  await studio.page.getByRole("heading", { name: "shop:inner" }).waitFor();
  await studio.click("Step over");
  await studio.page.getByRole("heading", { name: "shop:outer" }).waitFor();
  await studio.click("Continue");
  await studio.runStatus("Done");

  const word = (): Promise<string | null> => studio.row("Variables", "word").textContent();
  await studio.click("Back one step");
  await expect.poll(word, soon).toBe("~wordfirstsecond");
  await studio.click("Back one step");
  await expect.poll(word, soon).toBe("+wordfirst");
});

test("a hostile string is text in the pipeline, in a failure and in a job", async () => {
  const hostile = '<img src=x onerror="alert(1)"><script>alert(2)</script>';
  await using studio = await openAt("build/shop:echo");
  const { page } = studio;
  const injected = page.locator("main img, main script");
  await studio.tab("Run and trace");
  await page.getByLabel("text", { exact: true }).fill(hostile);
  await studio.click("Run");
  await studio.runStatus("Failed");
  expect(await page.getByRole("alert").textContent()).toContain(hostile);
  expect(await injected.count()).toBe(0);
  await studio.row("Trace", "MAP").click();
  expect(await studio.row("Variables", "copy").textContent()).toContain(hostile);
  expect(await injected.count()).toBe(0);

  const { tid } = await invoke(`shop/echo?text=${encodeURIComponent(hostile)}`, asJob);
  await studio.goTo(`jobs/${tid}`);
  await page.getByRole("list", { name: "Audit trail" }).getByText(hostile).waitFor();
  expect(await injected.count()).toBe(0);
});

test("a save changes only the lines of the edit, and so does the next", async () => {
  await using studio = await openAt("build/shop:commented");
  for (const carriage of ["20", "25"]) {
    await studio.row("Pipeline Out", "carriage").dblclick();
    await studio.answer("Set value", { Value: carriage });
    await studio.save();
    expect(stored("commented")).toBe(COMMENTED.replace("15", carriage));
  }
});

test("the YAML completes names, and a mistake in it is shown while it is typed", async () => {
  await using studio = await openAt("build/shop:typed");
  const { page } = studio;
  await studio.editor().click();
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.type("  - invoke: pub.string:toUpp");
  await page.getByRole("option", { name: "pub.string:toUpper" }).click();
  await studio.row("Steps", "pub.string:toUpper").waitFor();
  await page.keyboard.type("r");
  await studio.tab("Problems");
  await page.getByRole("list", { name: "Problems" }).getByText("pub.string:toUpperr").waitFor();
});

test("unsaved work survives a reload", async () => {
  await using studio = await openAt("build/shop:unsaved");
  await studio.click("Insert EXIT");
  await studio.page.reload();
  await studio.row("Steps", "EXIT").waitFor();
  expect(stored("unsaved")).toBe(ONE_STEP);
  await studio.save();
  expect(stored("unsaved")).toContain("exit:");
});

test("a save over someone else's change is refused, with both versions shown", async () => {
  await using studio = await openAt("build/shop:contested");
  await studio.click("Insert EXIT");
  const theirs = ONE_STEP.replace("first", "theirs");
  folder.write({ "Shop/ns/shop/contested.yaml": theirs });
  await studio.click("Save");
  await studio.dialog.waitFor();
  expect(await studio.code("Theirs, as stored now")).toBe(theirs);
  expect(await studio.code("Yours")).toMatch(/first.*exit:/s);
  expect(stored("contested")).toBe(theirs);
  await studio.answer("Save the right side");
  await expect.poll(() => stored("contested"), soon).toContain("exit:");
});

test("a renamed service is renamed in what uses it, and can be copied and deleted", async () => {
  await using studio = await openAt("build/shop:old");
  await studio.tab("Used by");
  await studio.page.getByRole("link", { name: "shop:user" }).waitFor();
  const choose = async (node: string, command: string): Promise<void> => {
    await studio.page.getByRole("searchbox", { name: "Search" }).fill(node);
    await studio.row("Packages", node).click({ button: "right" });
    await studio.page.getByRole("menuitem", { name: command }).click();
  };
  await choose("old", "Rename or move");
  await studio.answer("Rename or move", { Name: "modern" });
  expect(stored("user")).toBe("steps:\n  - invoke: shop:modern\n");
  await choose("modern", "Copy");
  await studio.answer("Copy");
  expect(await invoke("shop/modernCopy")).toEqual({ word: "first" });
  await choose("modernCopy", "Delete");
  await studio.answer("Delete");
  expect(existsSync(join(folder.path, "Shop/ns/shop/modernCopy.yaml"))).toBe(false);
});

test("a failed job is retried, and a waiting one is cancelled", async () => {
  const statusOf = async (tid: unknown): Promise<object> =>
    (await server.fetch(`/tx/${tid}`)).json() as Promise<object>;
  const { tid } = await invoke("shop/needy", asJob);
  await using studio = await openAt("jobs");
  const job = studio.page.getByRole("region", { name: "Job" });
  await studio.tab("With errors");
  await studio.page.getByRole("link", { name: "shop:needy" }).click();
  await job.getByText("Service failed").waitFor();
  folder.write({ "Shop/ns/shop/later.yaml": ONE_STEP });
  await eventually(async () => "word" in (await invoke("shop/needy")));
  await studio.click("Retry");
  await job.getByRole("tab", { name: "Result" }).waitFor();
  const retried = studio.page.url().split("/").at(-1);
  expect(retried).not.toBe(tid);
  expect(await statusOf(retried)).toMatchObject({ status: "DONE", result: { word: "first" } });

  const open = async (body: object): Promise<string> =>
    (
      (await (await server.fetch("/tx", { method: "POST", body: JSON.stringify(body) })).json()) as {
        tid: string;
      }
    ).tid;
  const waiting = await open({ follows: await open({}) });
  await server.fetch(`/tx/${waiting}/invoke/shop/inner`, asJob);
  await studio.goTo(`jobs/${waiting}`);
  await studio.click("Cancel");
  await studio.answer("Cancel the job");
  expect(await statusOf(waiting)).toMatchObject({ status: "FAILED", reason: "cancelled" });
  await studio.click("Retry");
  await job.getByRole("list", { name: "Audit trail" }).getByText("restarted").waitFor();
  expect(await statusOf(waiting)).not.toMatchObject({ status: "FAILED" });
});

test("clicks on a sample make queries, and the queries make a flow", async () => {
  await using studio = await openAt("queries");
  const { page } = studio;
  const results = (): Promise<string[]> =>
    page.getByRole("list", { name: "Result" }).getByRole("listitem").allTextContents();
  await page.locator("input[type=file]").setInputFiles({
    name: "order.xml",
    mimeType: "text/xml",
    buffer: Buffer.from(`\uFEFF${ORDER}`, "utf16le"),
  });
  await studio.row("Nodes", "buyer").click();
  await expect.poll(results, soon).toEqual(["Zoë"]);
  await studio.click("Add to the flow");
  await studio.tab("WQL");
  await studio.row("Nodes", "@sku").click();
  await studio.click("Of every line");
  await expect.poll(results, soon).toEqual(["A", "B"]);
  expect(await page.getByRole("textbox", { name: "Query" }).inputValue()).toBe("doc.order[0].line[].sku");
  await studio.click("Add to the flow");
  await studio.click("Create a flow");
  await studio.dialog.getByRole("combobox", { name: "Package" }).selectOption("Shop");
  await studio.answer("Create", { Name: "queried" });
  const answer = await invoke("shop/queried", {
    method: "POST",
    headers: { "content-type": "text/xml" },
    body: ORDER,
  });
  expect(answer).toEqual({ buyer: "Zoë", skuList: ["A", "B"] });
});

test("a visit through WebTap becomes a flow that makes the same visit", async () => {
  using shop = await startShopSite();
  await using studio = await openAt("queries/recording");
  await studio.click("Record with WebTap");
  await studio.page.getByLabel("First page").fill(shop.url);
  const [tap] = await Promise.all([
    studio.page.context().waitForEvent("page"),
    studio.click("Start a new recording"),
  ]);
  await tap.locator("[name=who]").fill("ada");
  await tap.getByRole("button", { name: "Log in" }).click();
  await tap.getByRole("heading", { name: "who=ada" }).waitFor();
  await tap.close();

  await studio.answer("Use the recording");
  await studio.row("Nodes", "who=ada").click();
  await studio.click("Add to the flow");
  await studio.click("Create a flow");
  await studio.dialog.getByRole("combobox", { name: "Package" }).selectOption("Shop");
  await studio.answer("Create", { Name: "visit" });
  const asGrace = {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: '{"login":{"who":"grace"}}',
  };
  expect(await invoke("shop/visit", asGrace)).toEqual({ h1: "who=grace" });
});

test("saving a deployed package makes a version, which is compared and rolled back", async () => {
  using source = tempFolder({ "Sent/package.yaml": "version: 1.0\n", "Sent/ns/sent/say.yaml": ONE_STEP });
  await spawnMillrace(["deploy", join(source.path, "Sent"), "--url", server.url], {
    env: { MILLRACE_ADMIN_PASSWORD: ADMIN_PASSWORD },
  }).finished;
  await using studio = await openAt("build/sent:say");
  await studio.row("Pipeline Out", "word").dblclick();
  await studio.answer("Set value", { Value: "second" });
  await studio.save();
  expect(await invoke("sent/say")).toEqual({ word: "second" });

  await studio.goTo("packages/Shop");
  await studio.page.getByText("Shop has no deployed versions").waitFor();
  await studio.goTo("packages/Sent");
  await expect.poll(() => studio.code("Version 2"), soon).toContain("second");
  expect(await studio.code("Version 1")).toBe(ONE_STEP);
  await studio.click("Roll back to version 1");
  await studio.answer("Roll back");
  expect(await invoke("sent/say")).toEqual({ word: "first" });
});

test("the pages for operations show calls and blocked flows, and change users and aliases", async () => {
  await Promise.all([invoke("shop/stuck"), invoke("shop/stuck")]);
  await using studio = await openAt("services");
  const stuck = studio.page.getByRole("row").filter({ hasText: "shop:stuck" });
  expect(
    (
      await stuck
        .first()
        .waitFor()
        .then(() => stuck.getByRole("cell").allTextContents())
    ).slice(1, 3),
  ).toEqual(["2", "2"]);
  await studio.goTo("migration");
  await stuck.filter({ hasText: /blocked.*gone:forever/ }).waitFor();

  await studio.goTo("access");
  await studio.click("New user");
  await studio.answer("Add", { Name: "ada", Password: "analytical engine", Groups: "Developers, Buyers" });
  await studio.click("Change ada");
  await studio.answer("Save", { Groups: "Buyers" });
  await studio.tab("ACLs");
  await studio.click("New ACL");
  await studio.answer("Add", { Name: "Buying", Allow: "Buyers" });
  await studio.goTo("aliases");
  await studio.click("New alias");
  await studio.answer("Add", { Name: "books", URL: "postgres://clerk:hush@127.0.0.1/books" });
  expect(await studio.page.getByRole("table").textContent()).not.toContain("hush");
  const listed = async (what: string): Promise<unknown> => (await server.fetch(`/admin/${what}`)).json();
  expect(await listed("users")).toContainEqual(expect.objectContaining({ name: "ada", groups: ["Buyers"] }));
  expect(await listed("acls")).toContainEqual({ name: "Buying", allow: ["Buyers"], deny: [] });
  expect(await listed("aliases")).toContainEqual(expect.objectContaining({ kind: "db", name: "books" }));
});
