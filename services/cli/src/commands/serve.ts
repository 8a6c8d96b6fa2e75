import { createLog } from "@millrace/platform";
import { Command } from "commander";
import { addExamples, addSettings, requireFolders, stopSignal } from "../command-line.ts";
import { introduction } from "../compose/further-processes.ts";
import { requireRoleSettings } from "../compose/roles.ts";
import { serverSettings, startServer } from "../compose/server.ts";

export function command(): Command {
  const serve = new Command("serve")
    .summary("Run the server")
    .description("Runs the server, and reloads packages as they change.");
  const readSettings = addSettings(serve, serverSettings);
  return addExamples(serve, "millrace serve --packages examples --port 5555").action(async () => {
    const settings = readSettings();
    requireFolders(settings.packages);
    if (settings.role) requireRoleSettings(settings.role, settings);
    const starting = new AbortController();
    const stopped = stopSignal().then(() => starting.abort());
    const log = createLog(settings, settings.role);
    // A promise that a package's script forgot to await must not end everybody's calls.
    process.on("unhandledRejection", (err) =>
      log.error({ err }, "a promise failed with nobody waiting for it"),
    );
    await using server = await startServer(settings, log, starting.signal).catch((error: unknown) => {
      if (!starting.signal.aborted) throw error;
      return undefined;
    });
    if (!server) return;
    const level = introduction() ? "debug" : "info";
    log[level]({ url: server.url }, "Millrace is ready");
    await stopped;
    log[level]({}, "stopping");
  });
}
