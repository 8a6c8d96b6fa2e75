import type { Problem } from "@millrace/core";
import { GLOBALS_FILE, MANIFEST_FILE } from "./layout.ts";
import { definitionProblem, displayPath } from "./loading.ts";
import type { PackageFiles, PackageSettings } from "./model/package.ts";
import { parseGlobalVariables, parseManifest } from "./xml/manifest.ts";

export interface LoadedSettings {
  readonly settings: PackageSettings;
  readonly problems: readonly Problem[];
}

/** The manifest, with package.yaml over it. A file that cannot be read is a problem, and counts as empty. */
export function loadSettings(name: string, files: PackageFiles): LoadedSettings {
  const problems: Problem[] = [];
  const load = <T>(path: string, parse: (content: Uint8Array, file: string) => T): T | undefined => {
    const file = displayPath(name, path);
    try {
      const content = files.read(path);
      return content && parse(content, file);
    } catch (error) {
      problems.push(definitionProblem(error, file));
      return undefined;
    }
  };
  const manifest = load(MANIFEST_FILE, parseManifest);
  const globals = load(GLOBALS_FILE, parseGlobalVariables) ?? {};
  const settings = { enabled: true, requires: {}, startup: [], shutdown: [], ...manifest, globals };
  return { settings, problems };
}
