import { existsSync } from "node:fs";
import { join, relative } from "node:path";
import { Cancellation } from "@millrace/core";
import { resolveShape, unknownService } from "@millrace/flow";
import { type Catalog, isServiceNode, nodeStem } from "@millrace/packages";
import { createLog, limitsFrom, logSettings, setting } from "@millrace/platform";
import { openTestFile, readYamlSuite, recordCall, runCase, type TestCase } from "@millrace/suites";
import { Command } from "commander";
import { addExamples, addSettings, readNamedFile, stopSignal, UsageError } from "../command-line.ts";
import { flowServiceSettings } from "../compose/flow-services.ts";
import { invokerOf } from "../compose/test-bench.ts";
import { startWithoutServer, withRequirements } from "../compose/without-server.ts";
import { inputSettings, PAIRS_ARGUMENT, readInput } from "../input.ts";
import { printable, writeNamedFile } from "../output.ts";
import { packagesIn } from "../packages-in.ts";

const recordSettings = {
  packages: setting.list("Folder with packages, at any depth; by default the current one", "dir"),
  ...inputSettings,
  name: setting.text("What the test shows", "text", "answers as it did when recorded"),
  out: setting.text("The .test.yaml file to add it to; by default the one beside the service", "file"),
  ...flowServiceSettings,
  ...logSettings,
};

const REPLAY_SECONDS = 30;

export function command(): Command {
  const record = new Command("record")
    .summary("Run a service, and save the call as a test")
    .description("Really runs a service, and saves the call as a test in which its outside calls are mocks.")
    .argument("<service>", "such as shop.orders:confirm")
    .argument(...PAIRS_ARGUMENT);
  const readSettings = addSettings(record, recordSettings);
  addExamples(
    record,
    'millrace record shop.orders:confirm --packages Shop --input order.xml --name "confirms an order"',
  );
  return record.action(async (service: string, pairs: string[]) => {
    const settings = readSettings();
    if (settings.out && !/\.test\.ya?ml$/i.test(settings.out))
      throw new UsageError("the name of a test file ends in .test.yaml");
    const input = await readInput(settings.input, pairs, limitsFrom(settings));
    const catalog = packagesIn(settings.packages.length > 0 ? settings.packages : ["."]);
    const owner = catalog.packageOf(service);
    if (!owner) throw unknownService(service, catalog.nodeNames());
    const file = settings.out ?? relative(".", join(owner.files.location, `${nodeStem(service)}.test.yaml`));
    // Before the call, which may do things that cannot be done twice.
    const testFile = openTestFile(existsSync(file) ? readNamedFile(file) : undefined, file);

    await using services = await startWithoutServer(settings, catalog, createLog(settings));
    await services.engine.startPackages(withRequirements(catalog, owner.name));
    const invoke = invokerOf(services.engine, catalog);
    const cancellation = new Cancellation();
    void stopSignal().then(() => cancellation.cancel());
    const recording = await recordCall({ service, input, outputs: outputsOf(service, catalog) }, invoke, {
      cancellation,
    });
    const text = testFile.with(settings.name, recording);
    writeNamedFile(file, text);
    const mocked = [...recording.mocks.keys()].join(", ");
    console.log(printable(`Added "${settings.name}" to ${file}${mocked && `, with mocks for ${mocked}`}`));
    if (recording.error)
      console.log(printable(`The service failed, so the test expects that: ${recording.error.message}`));
    console.log("It holds real data: read it before you commit it.");

    // A service that is itself an outside call has no mock, and must not run again.
    if (catalog.node(service)?.kind !== "flow") return;
    const added = readYamlSuite(text, file, service).at(-1) as TestCase;
    const { message } = await runCase(added, { invoke, timeoutSeconds: REPLAY_SECONDS });
    if (message === undefined) return;
    console.error(
      printable(`The test does not pass yet. Take out what changes from run to run:\n${message}`),
    );
    process.exitCode = 1;
  });
}

function outputsOf(service: string, catalog: Catalog): string[] {
  const node = catalog.node(service);
  const shape = isServiceNode(node)
    ? resolveShape(catalog.signatureOf(node).output, catalog.record)
    : undefined;
  return shape?.fields?.map(({ name }) => name) ?? [];
}
