import { resolve } from "node:path";
import { problemError } from "@millrace/core";
import { type CodedNode, textIn, textsIn } from "@millrace/packages";

/** The program and its arguments. No shell sees them. */
export function commandOf({ name, definition }: CodedNode): [string, ...string[]] {
  const [program = textIn(definition, "command"), ...args] = textsIn(definition, "command");
  if (program) return [program, ...args];
  throw problemError("INVALID_DEFINITION", `the program service ${name} has no command`, {
    hint: "write command: code/libs/tax, or command: [python3, code/tax.py]",
  });
}

/** A name with a slash is a path from the package's folder; any other is looked for on PATH. */
export function executableOf(program: string, packageFolder: string): string {
  return program.includes("/") ? resolve(packageFolder, program) : program;
}

export function timeoutOf({ name, definition }: CodedNode): number | undefined {
  const text = textIn(definition, "timeoutSeconds");
  if (text === undefined) return undefined;
  if (Number(text) > 0 && Number(text) <= 86_400) return Number(text) * 1000;
  const message = `timeoutSeconds of ${name} is "${text}", but must be a number above 0, up to 86400`;
  throw problemError("INVALID_DEFINITION", message);
}
