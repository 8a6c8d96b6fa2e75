import { accessSync, constants, statSync } from "node:fs";
import { delimiter, isAbsolute, join, posix } from "node:path";
import { errorFinding, type Inspector } from "@millrace/check";
import type { PackageFiles } from "@millrace/packages";
import { commandOf, timeoutOf } from "./definition.ts";

/** A program service is ready if its executable is there. */
export const programInspector: Inspector = (node, { owner }) => {
  const [program] = commandOf(node);
  timeoutOf(node);
  if (isPresent(program, owner.files)) return {};
  const hint = program.includes("/") ? "build it, or make it executable" : "install it on the worker's PATH";
  return {
    missing: [program],
    findings: [errorFinding("NOT_FOUND", `there is no executable ${program}`, hint)],
  };
};

function isPresent(program: string, files: PackageFiles): boolean {
  if (isAbsolute(program)) return isExecutable(program);
  if (!program.includes("/")) {
    return (process.env.PATH ?? "").split(delimiter).some((folder) => isExecutable(join(folder, program)));
  }
  if (files.directory !== undefined) return isExecutable(join(files.directory, program));
  return files.read(posix.normalize(program)) !== undefined;
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
