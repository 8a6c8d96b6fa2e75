import type { Problem } from "@millrace/core";
import { GLOBALS_FILE, MANIFEST_FILE, SETTINGS_FILE } from "./layout.ts";
import { definitionProblems, displayPath } from "./loading.ts";
import type { PackageFiles, PackageSettings } from "./model/package.ts";
import { parseGlobalVariables, parseManifest } from "./xml/manifest.ts";
import { parseSettingsYaml } from "./yaml/settings-file.ts";

export interface LoadedSettings {
  readonly settings: PackageSettings;
  readonly problems: readonly Problem[];
}

const DEFAULTS: PackageSettings = { enabled: true, requires: {}, startup: [], shutdown: [], globals: {} };

/** The manifest, with package.yaml over it. It never throws: a file that cannot be read is a problem. */
export function loadSettings(name: string, files: PackageFiles): LoadedSettings {
  const problems: Problem[] = [];
  const load = <T>(path: string, parse: (content: Uint8Array, file: string) => T): T | undefined => {
    const file = displayPath(name, path);
    try {
      const content = files.read(path);
      return content && parse(content, file);
    } catch (error) {
      problems.push(...definitionProblems(error, file));
      return undefined;
    }
  };
  const manifest = load(MANIFEST_FILE, parseManifest);
  const stored = load(GLOBALS_FILE, parseGlobalVariables);
  const known = problems.length;
  const own = load(SETTINGS_FILE, parseSettingsYaml);
  const settings = { ...DEFAULTS, ...manifest, ...own, globals: { ...stored, ...own?.globals } };
  // Without its package.yaml, a package would run in the wrong dialect and under the wrong ACL.
  return {
    settings: problems.length > known ? { ...settings, enabled: false, fault: problems[known] } : settings,
    problems,
  };
}
