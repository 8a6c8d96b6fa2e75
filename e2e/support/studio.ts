import { execFileSync } from "node:child_process";
import type { Browser, BrowserContextOptions, Locator, Page } from "playwright-core";
import { projectRoot } from "./command.ts";
import { ADMIN_PASSWORD } from "./server.ts";

/** Does nothing if the built app is up to date. */
export function buildStudio(): void {
  execFileSync("make", ["--silent", "studio"], { cwd: projectRoot });
}

/** One user's browser window on the Studio, worked by what a user sees: roles and labels. */
export class Studio implements AsyncDisposable {
  readonly page: Page;
  /** Uncaught errors, boxes that a script opened, and requests to another host. There should be none. */
  readonly faults: string[] = [];
  readonly #url: string;

  private constructor(page: Page, url: string) {
    this.page = page;
    this.#url = url;
    page.on("pageerror", (error) => this.faults.push(`${error.stack}`));
    page.on("dialog", (box) => {
      this.faults.push(`a script said ${box.message()}`);
      void box.dismiss();
    });
    page.on("request", (request) => request.url().startsWith(url) || this.faults.push(request.url()));
  }

  static async open(browser: Browser, url: string, options: BrowserContextOptions = {}): Promise<Studio> {
    const studio = new Studio(
      await browser.newPage({ viewport: { width: 1440, height: 900 }, ...options }),
      url,
    );
    await studio.goTo("");
    return studio;
  }

  async logIn(user = "Administrator", password = ADMIN_PASSWORD): Promise<void> {
    await this.page.getByLabel("User", { exact: true }).fill(user);
    await this.page.getByLabel("Password").fill(password);
    await this.click("Log in");
  }

  async goTo(route: string): Promise<void> {
    await this.page.goto(`${this.#url}/studio/#/${route}`);
  }

  button(name: string): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  click(name: string): Promise<void> {
    return this.button(name).click();
  }

  tab(name: string): Promise<void> {
    return this.page.getByRole("tab", { name }).first().click();
  }

  get dialog(): Locator {
    return this.page.getByRole("dialog").last();
  }

  /** Fills in the dialog's fields by their labels, presses one of its buttons and waits for it to close. */
  async answer(button: string, fields: Readonly<Record<string, string>> = {}): Promise<void> {
    for (const [label, text] of Object.entries(fields))
      await this.dialog.getByLabel(new RegExp(`^${label}`)).fill(text);
    const dialog = await this.dialog.elementHandle();
    await this.dialog.getByRole("button", { name: button, exact: true }).click();
    await dialog?.waitForElementState("hidden");
  }

  /** In the dialog that lists services. */
  async pick(service: string): Promise<void> {
    await this.dialog.getByRole("searchbox").fill(service);
    await this.row("Matches", service).click();
  }

  /** Types into a field that takes its text on Enter. */
  async enter(label: string, text: string): Promise<void> {
    const field = this.page.getByLabel(label, { exact: true });
    await field.fill(text);
    await field.press("Enter");
  }

  rows(tree: string): Locator {
    return this.page.getByRole("tree", { name: tree, exact: true }).getByRole("treeitem");
  }

  row(tree: string, text: string | RegExp): Locator {
    return this.rows(tree).filter({ hasText: text }).first();
  }

  /** With the real mouse. `height` is how far down the target it lets go, from 0 to 1. */
  async drag(from: Locator, to: Locator, height = 0.5): Promise<void> {
    await from.hover();
    await to.waitFor();
    const box = await to.boundingBox();
    if (!box) throw new Error(`${to} is not on the screen`);
    await this.page.mouse.down();
    await this.page.mouse.move(box.x + box.width / 2, box.y + box.height * height, { steps: 4 });
    await this.page.mouse.up();
  }

  editor(label = "YAML"): Locator {
    return this.page.getByRole("textbox", { name: label, exact: true });
  }

  /** As far as it is on the screen. */
  async code(label?: string): Promise<string> {
    return (await this.editor(label).locator(".cm-line").allTextContents()).join("\n");
  }

  async save(): Promise<void> {
    await this.page.getByRole("button", { name: /^Save/ }).click();
    await this.page.getByText(/^Saved \S+:/).waitFor();
    await this.page.getByRole("button", { name: "Dismiss" }).last().click();
  }

  async runStatus(status: string): Promise<void> {
    await this.page.getByRole("status", { name: "Status of the run" }).filter({ hasText: status }).waitFor();
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.page.close();
    if (this.faults.length > 0) throw new Error(`the page misbehaved:\n${this.faults.join("\n")}`);
  }
}
