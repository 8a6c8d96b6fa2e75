import { existsSync, readFileSync, statSync } from "node:fs";
import { messageOf, ProblemError } from "@millrace/core";
import { flagOf, readSettings, type SettingsOf, type SettingsTable, variableOf } from "@millrace/platform";
import { type Command, Option } from "commander";

/** The command line itself is wrong, which ends in exit code 2. */
export class UsageError extends ProblemError {
  constructor(message: string, hint?: string) {
    super({ code: "BAD_INPUT", message, hint });
  }
}

/** Adds a flag for every setting, and returns the function that reads flags and variables once they are parsed. */
export function addSettings<Table extends SettingsTable>(
  command: Command,
  table: Table,
): () => SettingsOf<Table> {
  for (const [key, { description, placeholder, repeats, bare, default: fallback }] of Object.entries(table)) {
    const shown = repeats || fallback === undefined || fallback === false ? [] : [`default: ${fallback}`];
    const notes = [...shown, ...(repeats ? ["may repeat"] : []), variableOf(key)].join(", ");
    const argument = placeholder && (bare ? ` [${placeholder}]` : ` <${placeholder}>`);
    const option = new Option(`${flagOf(key)}${argument ?? ""}`, `${description} (${notes})`);
    if (bare) option.preset(bare);
    if (repeats) option.argParser((value, earlier: string[] = []) => [...earlier, value]);
    command.addOption(option);
  }
  return () => {
    try {
      return readSettings(table, process.env, command.opts());
    } catch (error) {
      throw error instanceof ProblemError ? new UsageError(error.problem.message) : error;
    }
  };
}

export function addExamples(command: Command, ...lines: string[]): Command {
  const heading = lines.length > 1 ? "Examples" : "Example";
  return command.addHelpText("after", `\n${heading}:\n${lines.map((line) => `  ${line}`).join("\n")}`);
}

export function requireFolders(folders: readonly string[]): void {
  for (const folder of folders) {
    if (!existsSync(folder)) throw new UsageError(`there is no folder ${folder}`);
    if (!statSync(folder).isDirectory()) throw new UsageError(`${folder} is a file, not a folder`);
  }
}

/** `-` is standard input. */
export function readNamedFile(file: string): Buffer {
  try {
    return readFileSync(file === "-" ? 0 : file);
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === "ENOENT";
    throw new UsageError(isMissing ? `there is no file ${file}` : `cannot read ${file}: ${messageOf(error)}`);
  }
}

/**
 * Resolves at the first SIGINT or SIGTERM, or when the process that forked this one has gone.
 * A second Ctrl-C ends the process at once.
 */
export function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    process.on("SIGTERM", () => resolve()).on("disconnect", resolve);
    process.once("SIGINT", () => {
      process.on("SIGINT", () => process.exit(1));
      resolve();
    });
  });
}
