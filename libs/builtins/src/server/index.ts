import { defineService, field } from "@millrace/flow";

const ping = defineService({
  name: "wm.server:ping",
  summary: "Shows that the server answers.",
  notes: "Anyone may call it, with or without a login.",
  input: {},
  output: { date: field.string("The server's time, in ISO 8601 and UTC.") },
  run: () => ({ date: new Date().toISOString() }),
});

export const serverServices = [ping];
