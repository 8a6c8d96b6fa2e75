import { tempFolder } from "@millrace/testing";
import { expect, test } from "vitest";
import { projectRoot } from "../support/command.ts";
import { followPage } from "../support/transcript.ts";

test("the README's commands do what it shows", { timeout: 180_000 }, async () => {
  expect(await followPage("README.md", projectRoot)).toBe(2);
});

test("the tutorial's commands do what it shows", { timeout: 180_000 }, async () => {
  using folder = tempFolder();
  expect(await followPage("docs/tutorial.md", folder.path)).toBe(11);
});
