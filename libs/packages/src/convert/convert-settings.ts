import type { DialectName } from "@millrace/flow";
import { MANIFEST_FILE, SETTINGS_FILE } from "../layout.ts";
import type { Node } from "../model/node.ts";
import type { Package } from "../model/package.ts";
import { formatManifest } from "../xml/manifest.ts";
import { formatSettingsYaml, parseSettingsYaml } from "../yaml/settings-file.ts";
import type { PackageFormat } from "./convert-package.ts";

/** Files that take the place of others. */
export interface Rewrite {
  readonly written: ReadonlyMap<string, string>;
  readonly replaced: readonly string[];
}

/** A package's settings files in a format, and the dialect that they then name. */
export function convertSettings(
  { files, settings, problems }: Package,
  nodes: readonly Node[],
  format: PackageFormat,
): Rewrite & { readonly dialect?: DialectName } {
  const ownFile = files.read(SETTINGS_FILE);
  const hasManifest = files.read(MANIFEST_FILE) !== undefined;
  const isThere = format === "yaml" ? ownFile && !hasManifest : !ownFile && hasManifest;
  const isUnreadable = problems.some(({ at }) =>
    [SETTINGS_FILE, MANIFEST_FILE].some((file) => at?.file?.endsWith(file)),
  );
  if (isThere || isUnreadable) return { written: new Map(), replaced: [], dialect: settings.dialect };

  const used = new Set(nodes.flatMap((node) => (node.kind === "flow" ? node.dialect : [])));
  const dialect = settings.dialect ?? (used.size === 1 ? [...used][0] : undefined);
  // Those from config/ stay there.
  const { globals = {} } = ownFile ? parseSettingsYaml(ownFile) : {};
  const replaced = [MANIFEST_FILE, SETTINGS_FILE];
  if (format === "yaml") {
    return {
      written: new Map([[SETTINGS_FILE, formatSettingsYaml({ ...settings, dialect, globals })]]),
      replaced,
      dialect,
    };
  }
  const written = new Map([[MANIFEST_FILE, formatManifest(settings)]]);
  // A manifest has no place for these, and the vendor's server passes over a file that it does not know.
  const { acl } = settings;
  if (dialect || acl || Object.keys(globals).length > 0)
    written.set(SETTINGS_FILE, formatSettingsYaml({ dialect, acl, globals }));
  return { written, replaced, dialect };
}
