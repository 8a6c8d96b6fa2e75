import type { PackageStatus, PackageVersion } from "@millrace/contracts";
import type { Command } from "commander";
import { adminCommand, commandGroup, listingCommand } from "../admin.ts";
import { printActivations } from "./rollback.ts";

export function command(): Command {
  const examples = ["millrace packages", "millrace packages disable Shop"];
  return commandGroup(
    "packages",
    "List a server's packages and versions, and enable or disable them",
    examples,
    [
      listingCommand<PackageStatus>({
        usage: "list",
        summary: "List the packages",
        examples: ["millrace packages list --json"],
        path: () => ["packages"],
        columns: {
          PACKAGE: ({ name }) => name,
          STATE: ({ state }) => state,
          VERSION: ({ version }) => version,
          LATEST: ({ latest }) => latest,
          FOLDER: ({ folder }) => folder,
        },
      }),
      listingCommand<Omit<PackageVersion, "deployedAt"> & { deployedAt: string }>({
        usage: "versions <package>",
        summary: "List the stored versions of a package, newest first",
        examples: ["millrace packages versions Shop"],
        path: ([name = ""]) => ["packages", name, "versions"],
        columns: {
          VERSION: ({ version }) => version,
          DEPLOYED: ({ deployedAt }) => deployedAt.replace(/\.\d+/, ""),
          BY: ({ deployedBy }) => deployedBy,
          DIGEST: ({ digest }) => digest.slice(0, 12),
          NOTE: ({ note }) => note,
        },
      }),
      switchCommand("enable", "Take a disabled package back into use"),
      switchCommand("disable", "Take a package out of use, with those that require it"),
      adminCommand({
        usage: "withdraw <package>",
        summary: "Leave no deployed version active, so that a folder of that name is served again",
        examples: ["millrace packages withdraw Shop"],
        run: async (server, [name = ""]) =>
          printActivations(await server.ask("DELETE", ["packages", name, "active"])),
      }),
    ],
  );
}

function switchCommand(verb: "enable" | "disable", summary: string): Command {
  return adminCommand({
    usage: `${verb} <package>`,
    summary,
    examples: [`millrace packages ${verb} Shop`],
    async run(server, [name = ""]) {
      const before = await server.ask<PackageStatus[]>("GET", ["packages"]);
      await server.ask("PUT", ["packages", name, "enabled"], { enabled: verb === "enable" });
      for (const after of await server.ask<PackageStatus[]>("GET", ["packages"])) {
        const changed = before.some((one) => one.name === after.name && one.state !== after.state);
        if (changed || after.name === name) console.log(`${after.name}: ${after.state}`);
      }
    },
  });
}
