import { defineService, field, serviceError } from "@millrace/flow";
import { DataRecord, deepCopy } from "@millrace/values";
import { LRUCache } from "lru-cache";
import { optional } from "../support/parameters.ts";

const MAX_SAVED = 1000;
const saved = new LRUCache<string, DataRecord>({ max: MAX_SAVED });

export const pipelineServices = [
  defineService({
    name: "pub.flow:clearPipeline",
    summary: "Removes all variables from the pipeline, except those that are named.",
    input: { preserve: field.stringList("The names to keep.", optional) },
    output: {},
    examples: [{ input: { a: "1", b: "2", preserve: ["b"] }, output: { a: undefined, b: "2" } }],
    run({ preserve }, _caller, pipeline) {
      pipeline.replaceWith(DataRecord.from([...pipeline].filter(([name]) => preserve?.includes(name))));
    },
  }),
  defineService({
    name: "pub.flow:savePipeline",
    summary: "Keeps a copy of the pipeline in memory, as an aid to debugging.",
    notes: `Each engine keeps the ${MAX_SAVED} most recently used copies until it stops. For data that must last, use \`pub.storage\`.`,
    input: { $name: field.string("The name to keep it under.") },
    output: {},
    run({ $name }, _caller, pipeline) {
      saved.set($name, deepCopy(pipeline));
    },
  }),
  defineService({
    name: "pub.flow:restorePipeline",
    summary: "Brings back a pipeline that `pub.flow:savePipeline` kept.",
    input: {
      $name: field.string("The name that it was kept under."),
      $merge: field.boolean("Whether present variables stay, unless the copy has the same name.", {
        default: false,
      }),
      $remove: field.boolean("Whether the copy is forgotten.", { default: false }),
    },
    output: {},
    examples: [{ input: { $name: "never" }, error: 'no pipeline was saved as "never"' }],
    run({ $name, $merge, $remove }, _caller, pipeline) {
      const copy = saved.get($name);
      if (!copy) throw serviceError(`no pipeline was saved as "${$name}"`);
      if ($remove) saved.delete($name);
      if (!$merge) pipeline.clear();
      pipeline.merge(deepCopy(copy));
    },
  }),
];
