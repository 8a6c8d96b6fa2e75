import { PIPELINE_TYPE, readRequest, sniffType } from "@millrace/content";
import { serverItself } from "@millrace/contracts";
import { Cancellation, type Limits, problemError } from "@millrace/core";
import {
  formatIDataXml,
  isSavedPipeline,
  parseXml,
  valuesFromElement,
  XmlDocument,
} from "@millrace/documents";
import { dialects, parsePath, writePath } from "@millrace/flow";
import { loadCatalog } from "@millrace/packages";
import { createLog, limitsFrom, logSettings, type SettingsOf, setting } from "@millrace/platform";
import { DataRecord, formatJson, List } from "@millrace/values";
import { Command } from "commander";
import {
  addExamples,
  addSettings,
  readNamedFile,
  requireFolders,
  stopSignal,
  UsageError,
} from "../command-line.ts";
import { flowServiceSettings } from "../compose/flow-services.ts";
import { startWithoutServer, withRequirements } from "../compose/without-server.ts";
import { askServer, remoteSettings } from "../remote.ts";

const invokeSettings = {
  packages: setting.list("Folder with packages, at any depth", "dir"),
  input: setting.text(
    "JSON, a saved pipeline, or any other XML, which arrives as `node`; - is standard input",
    "file",
  ),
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
    .argument("[name=value...]", "inputs; a name may be a path, and one that repeats makes a list");
  const readSettings = addSettings(invoke, invokeSettings);
  addExamples(
    invoke,
    "millrace invoke pub.math:addInts num1=2 num2=3",
    "millrace invoke shop.orders:confirm --packages examples --input order.xml",
  );
  return invoke.action(async (service: string, pairs: string[]) => {
    const settings = readSettings();
    const input = await readInput(settings.input, pairs, limitsFrom(settings));
    const { url } = settings;
    console.log(
      url === undefined
        ? await invokeHere(service, input, settings)
        : await invokeThere(service, input, { ...settings, url }),
    );
  });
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

async function readInput(
  file: string | undefined,
  pairs: readonly string[],
  limits: Limits,
): Promise<DataRecord> {
  const malformed = pairs.find((pair) => !pair.includes("="));
  if (malformed !== undefined) throw new UsageError(`an input is written name=value, unlike "${malformed}"`);
  const pipeline = file === undefined ? new DataRecord() : await readInputFile(file, limits);
  for (const [name, group] of Map.groupBy(pairs, (pair) => pair.slice(0, pair.indexOf("=")))) {
    const values = group.map((pair) => pair.slice(name.length + 1));
    writePath(pipeline, parsePath(name), values.length > 1 ? new List("string", values) : (values[0] ?? ""));
  }
  return pipeline;
}

async function readInputFile(file: string, limits: Limits): Promise<DataRecord> {
  const bytes = readNamedFile(file);
  const contentType = sniffType(bytes);
  if (!contentType) throw problemError("BAD_INPUT", `${file} is neither JSON nor XML`);
  if (contentType !== "text/xml")
    return readRequest({ body: { bytes, contentType } }, { dialect: dialects.modern, limits, file });
  const document = parseXml(bytes, { limits, file });
  return isSavedPipeline(document) ? valuesFromElement(document.root) : DataRecord.of({ node: document });
}
