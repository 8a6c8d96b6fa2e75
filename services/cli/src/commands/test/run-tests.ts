import { describeProblem } from "@millrace/core";
import { type Catalog, createCatalog, type FlowNode, findPackages, type Package } from "@millrace/packages";
import { createLog, logSettings, type SettingsOf, setting } from "@millrace/platform";
import {
  type CaseResult,
  Coverage,
  findCases,
  formatJunit,
  matcherOf,
  reportOf,
  runCase,
  serviceCases,
  type TestCase,
  type TestReport,
} from "@millrace/suites";
import { flowServiceSettings } from "../../compose/flow-services.ts";
import { invokerOf } from "../../compose/test-bench.ts";
import { startWithoutServer } from "../../compose/without-server.ts";
import { writeNamedFile } from "../../output.ts";
import { jsonReporter, textReporter } from "./reporters.ts";

export const testSettings = {
  services: setting.list(
    "In place of suites, run each service that matches: it passes by not failing",
    "glob",
  ),
  only: setting.list("Run only the cases whose name, suite or service matches", "glob"),
  packages: setting.list("Another folder with packages that the tests need", "dir"),
  json: setting.switch("Print the results as JSON"),
  junit: setting.text("Also write the results in the JUnit format", "file"),
  coverage: setting.switch("Report the steps that no test ran"),
  watch: setting.switch("Run again whenever a file changes"),
  caseTimeout: setting.number("Seconds after which a case is stopped and fails", 30, {
    fractions: true,
    min: 0.001,
    max: 2_000_000,
  }),
  ...flowServiceSettings,
  ...logSettings,
};

export type TestSettings = SettingsOf<typeof testSettings>;

/** Loads the packages afresh, runs their startup services and then each case in turn, and prints the results. */
export async function runTests(folder: string, settings: TestSettings): Promise<TestReport> {
  const log = createLog(settings);
  const own = findPackages([folder]);
  const others = findPackages(settings.packages).filter(
    ({ files }) => !own.some((one) => one.files.location === files.location),
  );
  const catalog = createCatalog([...own, ...others]);
  for (const warning of catalog.warnings) log.warn({}, describeProblem(warning));
  const cases = chosenCases(folder, catalog, settings);
  const reporter = settings.json ? jsonReporter(cases.length) : textReporter();
  const coverage = settings.coverage ? new Coverage() : undefined;

  const results: CaseResult[] = [];
  if (cases.length > 0) {
    await using services = await startWithoutServer(settings, catalog, log);
    await services.engine.startPackages();
    const options = {
      invoke: invokerOf(services.engine, catalog),
      timeoutSeconds: settings.caseTimeout,
      observer: coverage?.observer,
    };
    for (const testCase of cases) {
      const result = await runCase(testCase, options);
      results.push(result);
      reporter.caseEnded(result);
    }
  }
  const report = { ...reportOf(results), coverage: coverage?.report(flowsIn(own, catalog)) };
  reporter.ended(report);
  if (settings.junit) writeNamedFile(settings.junit, formatJunit(results));
  return report;
}

function chosenCases(folder: string, catalog: Catalog, { services, only }: TestSettings): TestCase[] {
  const cases = services.length > 0 ? serviceCases(catalog, services) : findCases(folder, catalog);
  const matches = matcherOf(only);
  return only.length > 0
    ? cases.filter(({ name, suite, service }) => [name, suite, service].some(matches))
    : cases;
}

function flowsIn(packages: readonly Package[], catalog: Catalog): FlowNode[] {
  return packages
    .flatMap((owner) =>
      owner.nodeNames().map((name) => (catalog.packageOf(name) === owner ? owner.node(name) : undefined)),
    )
    .filter((node) => node?.kind === "flow");
}
