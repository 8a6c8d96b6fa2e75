import { defineService, field } from "millrace";

let beats = 0;

export default defineService({
  summary: "Counts its calls, which shows whether a flow that calls it is still running.",
  input: {},
  output: { beats: field.integer("Calls so far.") },
  run: () => ({ beats: ++beats }),
});
