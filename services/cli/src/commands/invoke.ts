import { PIPELINE_TYPE } from "@millrace/content";
import { serverItself } from "@millrace/contracts";
import { Cancellation } from "@millrace/core";
import { formatIDataXml, XmlDocument } from "@millrace/documents";
import { loadCatalog } from "@millrace/packages";
import { createLog, limitsFrom, logSettings, type SettingsOf, setting } from "@millrace/platform";
import { DataRecord, formatJson } from "@millrace/values";
import { Command } from "commander";
import { addExamples, addSettings, requireFolders, stopSignal, UsageError } from "../command-line.ts";
import { flowServiceSettings } from "../compose/flow-services.ts";
import { startWithoutServer, withRequirements } from "../compose/without-server.ts";
import { inputSettings, PAIRS_ARGUMENT, readInput } from "../input.ts";
import { askServer, remoteSettings } from "../remote.ts";

export const invokeSettings = {
  packages: setting.list("Folder with packages, at any depth", "dir"),
  ...inputSettings,
  ...remoteSettings,
  url: setting.text("Call this server, and load no packages", "url"),
  ...flowServiceSettings,
  ...logSettings,
};

type InvokeSettings = SettingsOf<typeof invokeSettings>;

export function command(): Command {
  const invoke = new Command("invoke")
    .summary("Run one service and print its pipeline")
    .description("Runs one service with no server, and prints the final pipeline as JSON.")
    .argument("<service>", "such as shop.orders:confirm")
    .argument(...PAIRS_ARGUMENT);
  const readSettings = addSettings(invoke, invokeSettings);
  addExamples(
    invoke,
    "millrace invoke pub.math:addInts num1=2 num2=3",
    "millrace invoke shop.orders:confirm --packages examples --input order.xml",
  );
  return invoke.action(async (service: string, pairs: string[]) => {
    const settings = readSettings();
    const input = await readInput(settings.input, pairs, limitsFrom(settings));
    // MILLRACE_URL is often set for `deploy`, and must not send a call to a server unasked.
    const flags = invoke.opts();
    if (flags.packages && flags.url) throw new UsageError("--packages and --url exclude each other");
    const url = flags.packages ? undefined : settings.url;
    console.log(await invokeService(service, input, { ...settings, url }));
  });
}

/** The final pipeline as JSON. */
export function invokeService(service: string, input: DataRecord, settings: InvokeSettings): Promise<string> {
  const { url } = settings;
  return url === undefined
    ? invokeHere(service, input, settings)
    : invokeThere(service, input, { ...settings, url });
}

async function invokeHere(service: string, input: DataRecord, settings: InvokeSettings): Promise<string> {
  requireFolders(settings.packages);
  const log = createLog(settings);
  const catalog = loadCatalog(settings.packages);
  for (const warning of catalog.warnings) log.warn({}, warning.message);
  await using services = await startWithoutServer(settings, catalog, log);
  void services.engine.startPackages(withRequirements(catalog, catalog.node(service)?.package));
  const cancellation = new Cancellation();
  void stopSignal().then(() => cancellation.cancel());
  const { pipeline = input } = await services.engine.invoke(
    { service, input, caller: serverItself },
    { cancellation },
  );
  return formatJson(pipeline, { indent: "  ", maxNesting: settings.maxNesting + 100 });
}

async function invokeThere(
  service: string,
  input: DataRecord,
  settings: InvokeSettings & { url: string },
): Promise<string> {
  const request = { contentType: PIPELINE_TYPE, body: formatIDataXml(withXmlAsText(input)) };
  return (await askServer(settings, `/invoke/${encodeURIComponent(service)}`, request)).text();
}

/** The server parses `$xmldata` into `node` again. */
function withXmlAsText(input: DataRecord): DataRecord {
  return DataRecord.from(
    [...input].map(([name, value]) =>
      value instanceof XmlDocument ? ["$xmldata", value.source] : [name, value],
    ),
  );
}
