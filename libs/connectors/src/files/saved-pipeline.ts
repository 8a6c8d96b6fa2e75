import { isAbsolute, join } from "node:path";
import { formatIDataXml, parseSavedPipeline } from "@millrace/documents";
import { defineService, field } from "@millrace/flow";
import { textToBytes } from "../content.ts";
import { foldersCapability } from "./folders.ts";
import { readWholeFile } from "./read-file.ts";

const fileName = field.string("A relative path starts at `pipeline/` in the first of the file folders.");

const pathOf = (name: string): string =>
  isAbsolute(name) || /^[a-z]:/i.test(name) ? name : join("pipeline", name);

const savePipelineToFile = defineService({
  name: "pub.flow:savePipelineToFile",
  summary: "Saves the pipeline as IDataXMLCoder XML, which `millrace invoke --input` also reads.",
  input: { fileName },
  output: {},
  run: ({ fileName }, caller, pipeline) =>
    caller
      .need(foldersCapability)
      .write(pathOf(fileName), [textToBytes(formatIDataXml(pipeline))], { createFolders: true }),
});

const restorePipelineFromFile = defineService({
  name: "pub.flow:restorePipelineFromFile",
  summary: "Loads a saved pipeline.",
  input: {
    fileName,
    merge: field.boolean("Keeps the variables that the file does not name.", { default: false }),
  },
  output: {},
  examples: [{ input: { fileName: "never-saved.xml" }, error: "no such file" }],
  async run({ fileName, merge }, caller, pipeline) {
    const { limits } = caller.execution.environment;
    const saved = parseSavedPipeline(await readWholeFile(caller, pathOf(fileName)), {
      file: fileName,
      limits,
    });
    if (merge) pipeline.merge(saved);
    else pipeline.replaceWith(saved);
  },
});

export const savedPipelineServices = [savePipelineToFile, restorePipelineFromFile];
