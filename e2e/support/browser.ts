import { execFileSync } from "node:child_process";
import { type Browser, chromium } from "playwright-core";
import { afterAll, beforeAll } from "vitest";

/** The system's Chromium, for the tests of one file. It is there once they run. */
export function browserForTests(): () => Browser {
  let browser: Browser;
  beforeAll(async () => {
    const executablePath =
      process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
    browser = await chromium.launch({ executablePath, args: ["--no-proxy-server"] });
  });
  afterAll(() => browser?.close());
  return () => browser;
}
