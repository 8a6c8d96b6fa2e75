import { hostname } from "node:os";
import { configurationCapability, serverCapability } from "@millrace/contracts";
import { type DefinedService, defineService, field } from "@millrace/flow";
import { optional } from "../support/parameters.ts";
import { accessServices } from "./access.ts";
import { globalServices } from "./globals.ts";
import { packageServices } from "./packages.ts";

const ping = defineService({
  name: "wm.server:ping",
  summary: "Shows that the server answers.",
  notes: "Anyone may call it, with or without a login.",
  input: {},
  output: { date: field.string("The server's time, in ISO 8601 and UTC.") },
  run: () => ({ date: new Date().toISOString() }),
});

const getServerHost = defineService({
  name: "wm.server.admin:getServerHost",
  summary: "Tells where the flow runs.",
  input: {},
  output: {
    serverHost: field.string("The name of the engine's machine."),
    serverPort: field.integer("Its `--port`. Absent without a server.", optional),
  },
  run: (_input, { execution }) => ({
    serverHost: hostname(),
    serverPort: execution.environment.capabilities.find(serverCapability)?.port,
  }),
});

const aliasExists = defineService({
  name: "wm.server.remote:aliasExists",
  summary: "Tells whether another server has been given an alias.",
  input: { alias: field.string("The alias.") },
  output: { exists: field.boolean("Whether it has a URL.") },
  examples: [{ input: { alias: "warehouse" }, output: { exists: "false" } }],
  run: ({ alias }, caller) => ({
    exists: caller.need(configurationCapability).alias("remote", alias) !== undefined,
  }),
});

/** The built-ins that describe or change the server itself. */
export const serverServices: readonly DefinedService[] = [
  ping,
  getServerHost,
  aliasExists,
  ...accessServices,
  ...globalServices,
  ...packageServices,
].map((service) => ({ ...service, outside: true }));
