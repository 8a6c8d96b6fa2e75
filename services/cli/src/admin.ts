import { Command } from "commander";
import { addExamples, addSettings } from "./command-line.ts";
import { askServer, type RemoteSettings, remoteSettings } from "./remote.ts";

/** The administrators' API of one server. A path is given as its segments under /admin/. */
export interface AdminClient {
  readonly settings: RemoteSettings;
  ask<Reply = void>(method: string, path: readonly string[], body?: object): Promise<Reply>;
}

export interface AdminCommand<Flags> {
  /** The name and the arguments: `enable <package>`. */
  readonly usage: string;
  readonly summary: string;
  readonly examples: readonly string[];
  /** Descriptions by flag. A flag whose value ends in `...` takes several. */
  readonly flags?: Readonly<Record<string, string>>;
  run(server: AdminClient, args: string[], flags: Flags): Promise<void>;
}

/** A command that calls the administrators' API. */
export function adminCommand<Flags>({
  usage,
  summary,
  examples,
  flags = {},
  run,
}: AdminCommand<Flags>): Command {
  const [name, ...args] = usage.split(" ");
  const command = new Command(name).description(summary);
  for (const argument of args) command.argument(argument);
  for (const [flag, description] of Object.entries(flags)) command.option(flag, description);
  const readSettings = addSettings(command, remoteSettings);
  return addExamples(command, ...examples).action(() =>
    run(clientFor(readSettings()), command.args, command.opts() as Flags),
  );
}

/** The first command runs when none is named. */
export function commandGroup(
  name: string,
  summary: string,
  examples: readonly string[],
  commands: readonly Command[],
): Command {
  const group = new Command(name).description(summary);
  for (const [index, command] of commands.entries()) group.addCommand(command, { isDefault: index === 0 });
  return addExamples(group, ...examples);
}

export function removalCommand(collection: string, summary: string, example: string): Command {
  return adminCommand({
    usage: "remove <name>",
    summary,
    examples: [example],
    async run(server, [name = ""]) {
      await server.ask("DELETE", [collection, name]);
      console.log(`${name}: removed`);
    },
  });
}

type Cell = string | number | readonly string[] | undefined;

export interface Listing<Row> extends Pick<AdminCommand<unknown>, "usage" | "summary" | "examples"> {
  path(args: string[]): readonly string[];
  readonly columns: Readonly<Record<string, (row: Row) => Cell>>;
}

/** A command that prints a list as a table, or as the server's JSON. */
export function listingCommand<Row>({ path, columns, ...help }: Listing<Row>): Command {
  return adminCommand<{ json?: boolean }>({
    ...help,
    flags: { "--json": "Print JSON" },
    async run(server, args, { json }) {
      const rows = await server.ask<Row[]>("GET", path(args));
      console.log(json ? JSON.stringify(rows, undefined, 2) : formatTable(rows, columns));
    },
  });
}

export function formatTable<Row>(rows: readonly Row[], columns: Listing<Row>["columns"]): string {
  const cells = rows.map((row) => Object.values(columns).map((cellOf) => textOf(cellOf(row))));
  return table([Object.keys(columns), ...cells]);
}

function textOf(cell: Cell): string {
  const text = typeof cell === "object" ? cell.join(", ") : `${cell ?? ""}`;
  return text.replace(/\p{Cc}/gu, " ") || "-";
}

function table(lines: readonly (readonly string[])[]): string {
  const widths = (lines[0] ?? []).map((_, column) =>
    Math.max(...lines.map((line) => line[column]?.length ?? 0)),
  );
  return lines
    .map((line) =>
      line
        .map((text, column) => text.padEnd(widths[column] ?? 0))
        .join("  ")
        .trimEnd(),
    )
    .join("\n");
}

function clientFor(settings: RemoteSettings): AdminClient {
  return {
    settings,
    async ask<Reply>(method: string, path: readonly string[], body?: object): Promise<Reply> {
      const content = body && { contentType: "application/json", body: JSON.stringify(body) };
      const response = await askServer(settings, `/admin/${path.map(encodeURIComponent).join("/")}`, {
        method,
        ...content,
      });
      return (response.status === 204 ? undefined : await response.json()) as Reply;
    },
  };
}
