import type { Activation } from "@millrace/contracts";
import type { Command } from "commander";
import { adminCommand } from "../admin.ts";
import { UsageError } from "../command-line.ts";

export function command(): Command {
  return adminCommand<{ to?: string }>({
    usage: "rollback [package]",
    summary: "Go back to the version that was active before; without a package, undo the last deployment",
    examples: ["millrace rollback", "millrace rollback Shop --to 3"],
    flags: { "--to <version>": "Activate this version instead, older or newer" },
    async run(server, [name], { to }) {
      if (to === undefined) return printActivations(await server.ask("POST", ["rollbacks"], { name }));
      if (name === undefined) throw new UsageError("--to needs the name of a package");
      if (!/^[1-9]\d{0,8}$/.test(to)) {
        throw new UsageError(
          `--to is "${to}", but must be a version's number`,
          `millrace packages versions ${name} lists them`,
        );
      }
      printActivations(await server.ask("PUT", ["packages", name, "active"], { version: Number(to) }));
    },
  });
}

export function printActivations(activations: readonly Activation[]): void {
  for (const { name, version, previous } of activations) {
    const now = version === undefined ? "no version is active" : `version ${version} is active`;
    const before = previous === version ? " (unchanged)" : previous === undefined ? "" : ` (was ${previous})`;
    console.log(`${name}: ${now}${before}`);
  }
}
