import { aliasKinds, type Entry } from "@millrace/contracts";
import type { Command } from "commander";
import { adminCommand, commandGroup, listingCommand } from "../admin.ts";
import { UsageError } from "../command-line.ts";
import { valueOrInput } from "../secret-input.ts";

const SET_EXAMPLE = "millrace aliases set db orders postgres://shop:secret@db.example.com/orders";

export function command(): Command {
  return commandGroup(
    "aliases",
    "Manage the URLs behind a server's aliases",
    [SET_EXAMPLE],
    [
      listingCommand<Entry>({
        usage: "list",
        summary: "List the stored aliases, with their hosts only",
        examples: ["millrace aliases list"],
        path: () => ["aliases"],
        columns: { KIND: ({ kind }) => kind, ALIAS: ({ name }) => name, HOST: ({ value }) => value },
      }),
      adminCommand({
        usage: "set <kind> <name> <url>",
        summary: `Store an alias, encrypted. The kinds are ${aliasKinds.join(", ")}; the URL - is read from standard input`,
        examples: [SET_EXAMPLE, "millrace aliases set sftp bank - < bank-url.txt"],
        async run(server, [kind = "", name = "", url = ""]) {
          await server.ask("PUT", pathOf(kind, name), { value: await valueOrInput(url, "URL") });
          console.log(`${name}: stored`);
        },
      }),
      adminCommand({
        usage: "remove <kind> <name>",
        summary: "Remove a stored alias",
        examples: ["millrace aliases remove db orders"],
        async run(server, [kind = "", name = ""]) {
          await server.ask("DELETE", pathOf(kind, name));
          console.log(`${name}: removed`);
        },
      }),
    ],
  );
}

function pathOf(kind: string, name: string): string[] {
  if (aliasKinds.some((known) => known === kind)) return ["aliases", kind, name];
  throw new UsageError(`the kind of an alias is one of ${aliasKinds.join(", ")}`);
}
