import { serverItself } from "@millrace/contracts";
import { problemError } from "@millrace/core";
import { loadCatalog } from "@millrace/packages";
import { createLog, logSettings, setting } from "@millrace/platform";
import { type CaseResult, type Invoke, reportOf, runCase, serviceCases } from "@millrace/suites";
import { Command } from "commander";
import { addExamples, addSettings, requireFolders } from "../command-line.ts";
import { flowServiceSettings } from "../compose/flow-services.ts";
import { startWithoutServer } from "../compose/without-server.ts";

const testSettings = {
  services: setting.list("Run each service that matches as a test; * stands for any text", "glob"),
  packages: setting.list("Another folder with packages that the tests need", "dir"),
  json: setting.switch("Print the results as JSON"),
  caseTimeout: setting.number("Seconds after which a case is stopped and fails", 30, {
    fractions: true,
    min: 0.001,
    max: 2_000_000,
  }),
  ...flowServiceSettings,
  ...logSettings,
};

export function command(): Command {
  const test = new Command("test")
    .summary("Run the tests of packages")
    .argument("<dir>", "folder with packages and tests, at any depth");
  const readSettings = addSettings(test, testSettings);
  addExamples(test, "millrace test packages --services 'shop.test.*:should*' --json");
  return test.action(async (folder: string) => {
    const settings = readSettings();
    const folders = [folder, ...settings.packages];
    requireFolders(folders);
    const log = createLog(settings);
    const catalog = loadCatalog(folders);
    for (const warning of catalog.warnings) log.warn({}, warning.message);
    await using services = await startWithoutServer(settings, catalog, log);
    await services.engine.startPackages();
    const invoke: Invoke = async (service, input, hooks) =>
      (await services.engine.invoke({ service, input, caller: serverItself }, hooks)).pipeline ?? input;
    const results: CaseResult[] = [];
    for (const testCase of serviceCases(catalog, settings.services)) {
      const result = await runCase(testCase, { invoke, timeoutSeconds: settings.caseTimeout });
      results.push(result);
      if (!settings.json) console.log(`${result.status} ${result.name} ${result.message ?? ""}`.trimEnd());
    }
    const report = reportOf(results);
    console.log(
      settings.json
        ? JSON.stringify(report, undefined, 2)
        : `${report.passed} passed, ${report.failed} failed`,
    );
    if (results.length === 0) throw problemError("NOT_FOUND", `there are no tests in ${folder}`);
    if (report.failed > 0) process.exitCode = 1;
  });
}
