// Writes dist/lib: the workspace as JavaScript, since Node runs no TypeScript inside node_modules.
import { execFileSync } from "node:child_process";
import { cpSync, globSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative } from "node:path";
import { projectRoot, readManifest, releasedMembers } from "./workspace.ts";

const lib = join(projectRoot, "dist/lib");
const members = releasedMembers();

rmSync(lib, { recursive: true, force: true });
execFileSync("tsc", ["--project", import.meta.dirname], { stdio: "inherit" });
for (const { folder } of members) copyAssets(folder);
for (const file of globSync("**/*.{js,d.ts}", { cwd: lib, exclude: ["**/dist", "**/starter"] })) {
  const path = join(lib, file);
  writeFileSync(path, withRelativeImports(readFileSync(path, "utf8"), dirname(path)));
}
writeFileSync(
  join(lib, "package.json"),
  JSON.stringify({ type: "module", version: readManifest(".").version }),
);

/** SQL, Java sources, the Studio: whatever is neither compiled nor only for development. */
function copyAssets(folder: string): void {
  const root = join(projectRoot, folder);
  const unwanted = /^(?:node_modules|test|package\.json)$|^(?:src|bin|generated)\/.*\.ts$/;
  cpSync(root, join(lib, folder), {
    recursive: true,
    filter: (source) => !unwanted.test(relative(root, source)),
  });
}

function withRelativeImports(source: string, from: string): string {
  return source.replace(/"((@millrace\/[\w-]+)[^"]*)"/g, (_, specifier: string, name: string) => {
    const member = members.find((candidate) => candidate.name === name);
    if (!member) throw new Error(`${from} imports ${name}, which is not released`);
    const file = createRequire(join(projectRoot, member.folder, "package.json")).resolve(specifier);
    const built = join(lib, relative(projectRoot, file)).replace(/\.ts$/, ".js");
    return JSON.stringify(`./${relative(from, built)}`);
  });
}
