import { existsSync, statSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import { type FileFinder, generateRecords } from "@millrace/documents";
import { setting } from "@millrace/platform";
import { Command } from "commander";
import { addExamples, addSettings, readNamedFile } from "../../command-line.ts";
import { checkedNodeName, destinationSettings, emitNodes } from "./destination.ts";

const recordSettings = {
  name: setting.text("The record's full name, such as shop.docs:Order; by default from the file's", "name"),
  root: setting.text("The top element, where a DTD or a schema allows several", "element"),
  ...destinationSettings,
};

export function command(): Command {
  const record = new Command("record")
    .summary("Write a record from a DTD, an XML Schema or a sample")
    .description(
      "Writes the record that fits a DTD, an XML Schema, or a sample of XML or JSON. It fetches nothing.",
    )
    .argument("<file>", "the DTD, schema or sample, or - for standard input");
  const readSettings = addSettings(record, recordSettings);
  addExamples(
    record,
    "millrace generate record order.json",
    "millrace generate record order.xsd --name shop.docs:Order --package packages/Shop",
  );
  return record.action((file: string) => {
    const settings = readSettings();
    const stem = file === "-" ? "document" : basename(file, extname(file)).replace(/\W/g, "_");
    const name = checkedNodeName(settings.name ?? `docs:${stem}`);
    const records = generateRecords(
      { content: readNamedFile(file), file },
      { name, root: settings.root, find: findBeside },
    );
    const nodes = [...records].map(([recordName, shape]) => ({
      kind: "record" as const,
      name: recordName,
      shape,
      package: "",
      file: "",
    }));
    emitNodes(nodes, settings);
  });
}

/** A URL is looked for as a file of its name. */
const findBeside: FileFinder = (location, from = "-") => {
  const relative = /^(?:[a-z][\w+.-]*:|\/)/i.test(location) ? basename(location) : location;
  const file = join(dirname(from), relative.replaceAll("\\", "/").replaceAll("%20", " "));
  return existsSync(file) && statSync(file).isFile() ? { file, content: readNamedFile(file) } : undefined;
};
