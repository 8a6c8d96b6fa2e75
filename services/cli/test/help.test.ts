import { expect, test } from "vitest";
import { allCommands } from "../src/index.ts";

test.each(await allCommands())("millrace $path says what it does, with an example", ({ path, command }) => {
  let help = "";
  command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
  expect(command.description()).not.toBe("");
  expect(command.options.filter(({ description }) => description === "")).toEqual([]);
  // A group's default subcommand is shown without its name.
  const typed = path.replace(/ list$/, "");
  expect(help.split(/^Examples?:$/m)[1]).toContain(`millrace ${typed}`);
});
