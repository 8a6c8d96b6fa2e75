import { copyFileSync, existsSync, mkdirSync, readdirSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { convertPackage, openPackage, type Package, type PackageFiles } from "@millrace/packages";
import { setting } from "@millrace/platform";
import { Command } from "commander";
import { addExamples, addSettings, UsageError } from "../command-line.ts";
import { printable, writeNamedFile } from "../output.ts";
import { packagesIn } from "../packages-in.ts";
import { showProgress } from "../progress.ts";

const convertSettings = {
  out: setting.text("Folder to write the packages into", "dir"),
  to: setting.choice("The format to write", ["yaml", "xml"], "yaml"),
};

export function command(): Command {
  const convert = new Command("convert")
    .summary("Rewrite packages as YAML, or as flow.xml")
    .description(
      "Writes a copy of each package with its flows, records and specifications in the other format.",
    )
    .argument("<dir>", "folder with packages, at any depth; it is not changed");
  const readSettings = addSettings(convert, convertSettings);
  addExamples(
    convert,
    "millrace convert packages --out converted",
    "millrace convert Shop --out export --to xml",
  );
  return convert.action((folder: string) => {
    const { out, to } = readSettings();
    if (out === undefined) throw new UsageError("say where to write with --out");
    const { candidates } = packagesIn([folder]);
    // A package is named after its folder, so one that is given directly gets a folder of that name too.
    const root = candidates[0]?.files.location === resolve(folder) ? dirname(resolve(folder)) : folder;
    const targetOf = ({ files }: Package): string => join(out, relative(root, files.location));
    const taken = candidates
      .map(targetOf)
      .find((target) => existsSync(target) && readdirSync(target).length > 0);
    if (taken)
      throw new UsageError(`${taken} is not empty, and nothing was written`, "name a new folder with --out");

    const notes: string[] = [];
    let converted = 0;
    {
      using progress = showProgress("converting packages");
      const others = [resolve(out), ...candidates.map(({ files }) => files.location)];
      for (const [position, one] of candidates.entries()) {
        const conversion = convertPackage(openPackage(one.name, without(one.files, others)), to);
        const target = targetOf(one);
        for (const [path, text] of conversion.written) writeNamedFile(join(target, path), text);
        for (const path of conversion.copied) {
          mkdirSync(dirname(join(target, path)), { recursive: true });
          copyFileSync(join(one.files.location, path), join(target, path));
        }
        converted += conversion.converted.length;
        notes.push(
          ...conversion.kept.map(({ name, reason }) => `warning: ${name} is copied as it is: ${reason}`),
        );
        progress.update(position + 1, candidates.length);
      }
    }
    for (const note of notes) console.error(printable(note));
    const format = to === "yaml" ? "YAML" : "flow.xml format";
    console.log(
      `Wrote ${count(candidates.length, "package")} to ${out}, with ${count(converted, "node")} converted to ${format}.`,
    );
  });
}

const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? "" : "s"}`;

/** A package's files apart from those in the folders that lie inside it: other packages, and the output. */
function without(files: PackageFiles, folders: readonly string[]): PackageFiles {
  const inside = folders
    .filter((folder) => folder.startsWith(files.location + sep))
    .map((folder) => `${relative(files.location, folder).replaceAll(sep, "/")}/`);
  return {
    ...files,
    paths: (folder) =>
      files.paths(folder).filter((path) => !inside.some((prefix) => path.startsWith(prefix))),
  };
}
