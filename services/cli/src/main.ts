import { describeProblem, ProblemError } from "@millrace/core";
import { Command, CommanderError } from "commander";
import manifest from "../../../package.json" with { type: "json" };
import { UsageError } from "./command-line.ts";
import { commands } from "./commands/index.ts";

/** Runs one command line and ends the process: 0 for success, 1 for failure and 2 for bad usage. */
export async function main(args: readonly string[]): Promise<never> {
  // A reader such as `head` may close the pipe early.
  process.stdout.on("error", () => {});
  try {
    await (await programFor(args[0])).parseAsync(args, { from: "user" });
  } catch (error) {
    process.exitCode = report(error);
  }
  await Promise.all(
    [process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write("", done))),
  );
  process.exit();
}

/** Only the command that is asked for is loaded, so each starts as quickly as it can. */
async function programFor(name = ""): Promise<Command> {
  const program = new Command("millrace")
    .description("Runs webMethods flow services, and flows written as YAML")
    .version(manifest.version)
    .addHelpText("after", "\nStart with:\n  millrace init Shop\n  millrace serve --packages Shop");
  const wanted = Object.hasOwn(commands, name) ? [commands[name]] : Object.values(commands);
  for (const load of wanted) if (load) program.addCommand(await (await load()).command());
  throwInsteadOfExiting(program);
  return program;
}

function throwInsteadOfExiting(command: Command): void {
  command.exitOverride().showHelpAfterError("(add --help to see how it is used)");
  command.commands.forEach(throwInsteadOfExiting);
}

function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (error instanceof ProblemError) {
    console.error(`error: ${describeProblem(error.problem)}`);
    return error instanceof UsageError ? 2 : 1;
  }
  // A file that is missing or may not be written is the user's to fix; anything else is a bug of ours.
  const isSystemError = error instanceof Error && "syscall" in error;
  console.error(isSystemError ? `error: ${error.message}` : error);
  return 1;
}
