import type { Entry } from "@millrace/contracts";
import type { Command } from "commander";
import { adminCommand, commandGroup, listingCommand, removalCommand } from "../admin.ts";
import { valueOrInput } from "../secret-input.ts";

const SET_EXAMPLE = "millrace globals set shop.currency EUR";

export function command(): Command {
  return commandGroup(
    "globals",
    "Manage a server's global variables",
    [SET_EXAMPLE],
    [
      listingCommand<Entry>({
        usage: "list",
        summary: "List the stored global variables",
        examples: ["millrace globals list"],
        path: () => ["globals"],
        columns: { GLOBAL: ({ name }) => name, VALUE: ({ value, secret }) => (secret ? "(secret)" : value) },
      }),
      adminCommand<{ secret?: boolean }>({
        usage: "set <name> <value>",
        summary: "Store a global variable. The value - is read from standard input",
        examples: [SET_EXAMPLE, "millrace globals set shop.apiKey - --secret"],
        flags: { "--secret": "Never show the value again" },
        async run(server, [name = "", value = ""], { secret }) {
          await server.ask("PUT", ["globals", name], { value: await valueOrInput(value, "Value"), secret });
          console.log(`${name}: stored`);
        },
      }),
      removalCommand("globals", "Remove a stored global variable", "millrace globals remove shop.currency"),
    ],
  );
}
