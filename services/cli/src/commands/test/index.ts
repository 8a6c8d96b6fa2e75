import { problemError } from "@millrace/core";
import { Command } from "commander";
import { addExamples, addSettings, requireFolders } from "../../command-line.ts";
import { runTests, testSettings } from "./run-tests.ts";

export function command(): Command {
  const test = new Command("test")
    .summary("Run the tests of packages")
    .description(
      "Runs the .test.yaml files and WmTestSuite suites in a folder, on the packages in it, with no server.",
    )
    .argument("<dir>", "folder with packages and tests, at any depth");
  const readSettings = addSettings(test, testSettings);
  addExamples(
    test,
    "millrace test Shop --watch",
    "millrace test packages --coverage --junit results.xml",
    "millrace test packages --services 'shop.test.*:should*' --json",
  );
  return test.action(async (folder: string) => {
    const settings = readSettings();
    requireFolders([folder, ...settings.packages]);
    if (settings.watch) return (await import("./watch.ts")).watchTests(folder, settings);
    const { cases, failed } = await runTests(folder, settings);
    if (cases.length === 0) {
      const isFiltered = settings.services.length + settings.only.length > 0;
      throw problemError(
        "NOT_FOUND",
        isFiltered ? `no test in ${folder} matches` : `there are no tests in ${folder}`,
        {
          hint: isFiltered
            ? "a pattern must match the whole name; * stands for any text"
            : "write a .test.yaml beside a flow, or make one with millrace record",
        },
      );
    }
    if (failed > 0) process.exitCode = 1;
  });
}
