import type { Command } from "commander";
import { commands } from "./commands/index.ts";

export interface NamedCommand {
  /** As it is typed after `millrace`: `users acl set`. */
  readonly path: string;
  readonly command: Command;
}

/** Every command and subcommand, for the tests and records that must cover them all. */
export async function allCommands(): Promise<NamedCommand[]> {
  const topLevel = await Promise.all(Object.values(commands).map(async (load) => (await load()).command()));
  return topLevel.flatMap((command) => withSubcommands(command, command.name()));
}

function withSubcommands(command: Command, path: string): NamedCommand[] {
  const below = command.commands.flatMap((child) => withSubcommands(child, `${path} ${child.name()}`));
  return [{ path, command }, ...below];
}
