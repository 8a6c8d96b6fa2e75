import { statSync } from "node:fs";
import { basename, extname } from "node:path";
import { buffer } from "node:stream/consumers";
import type { Activation } from "@millrace/contracts";
import { problemError } from "@millrace/core";
import type { Command } from "commander";
import { adminCommand } from "../admin.ts";
import { readNamedFile, UsageError } from "../command-line.ts";
import { askServer } from "../remote.ts";
import { printActivations } from "./rollback.ts";

/** A working folder's own things, which may be large or secret. */
const LOCAL_ONLY = /(?:^|\/)(?:\.millrace\/|\.env(?:\.[^/]*)?$)/;

export function command(): Command {
  return adminCommand<{ note?: string; force?: boolean }>({
    usage: "deploy <folder-or-zip>",
    summary: "Check packages, store them as new versions and activate them together",
    examples: [
      'millrace deploy Shop --note "new tax rates"',
      "millrace deploy Shop.zip --url https://millrace.example.com",
    ],
    flags: {
      "--note <text>": "Keep a remark with the versions",
      "--force": "Deploy in spite of what the check finds",
    },
    async run({ settings }, [path = ""], { note, force }) {
      const found = statSync(path, { throwIfNoEntry: false });
      if (!found) throw new UsageError(`there is no folder or zip ${path}`);
      const body = found.isDirectory() ? await zipPackages(path) : readNamedFile(path);
      if (body.length === 0) throw problemError("BAD_INPUT", `${path} is empty`);
      const query = new URLSearchParams({
        name: basename(path, extname(path)),
        force: `${force === true}`,
        ...(note && { note }),
      });
      const response = await askServer(settings, `/admin/deployments?${query}`, {
        contentType: "application/zip",
        body,
      });
      const { activations, warnings } = (await response.json()) as {
        activations: Activation[];
        warnings: string[];
      };
      for (const warning of warnings) console.error(`warning: ${warning}`);
      printActivations(activations);
    },
  });
}

async function zipPackages(folder: string): Promise<Buffer> {
  const [{ findPackages }, { ZipFile }] = await Promise.all([import("@millrace/packages"), import("yazl")]);
  const packages = findPackages([folder]);
  if (packages.length === 0) {
    throw problemError("NOT_FOUND", `there is no package in ${folder}`, {
      hint: "a package has an ns folder, a package.yaml or a manifest.v3",
    });
  }
  const zip = new ZipFile();
  for (const { name, files } of packages) {
    const twin = packages.find((other) => other.name === name && other.files !== files);
    if (twin)
      throw problemError("CONFLICT", `${files.location} and ${twin.files.location} have the same name`);
    for (const path of files.paths().filter((candidate) => !LOCAL_ONLY.test(candidate))) {
      const content = files.read(path);
      if (content) zip.addBuffer(Buffer.from(content), `${name}/${path}`);
    }
  }
  zip.end();
  return buffer(zip.outputStream);
}
