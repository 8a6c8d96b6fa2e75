import { defineService, field } from "millrace";

const diaries = new Map<string, string[]>();

export default defineService({
  summary: "Keeps a list in the engine, which shows what has run, how often and in what order.",
  input: {
    diary: field.string("The name of the list."),
    entry: field.string("Without it, the list is only read.", { optional: true }),
  },
  output: { entries: field.stringList("All so far."), count: field.integer("How many.") },
  run({ diary, entry }) {
    const entries = [...(diaries.get(diary) ?? []), ...(entry === undefined ? [] : [entry])];
    diaries.set(diary, entries);
    return { entries, count: entries.length };
  },
});
