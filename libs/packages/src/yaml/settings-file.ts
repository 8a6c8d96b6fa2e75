import type { PackageSettings } from "../model/package.ts";
import { formatYaml, listIfAny, mapping } from "./draft.ts";
import { keyed, optional } from "./keyed-syntax.ts";
import { dialect } from "./node-syntax.ts";
import {
  dictionary,
  filledText,
  flag,
  listOf,
  mapped,
  oneOrMore,
  optionalText,
  type Syntax,
  text,
} from "./syntax.ts";
import { parseYamlTree } from "./tree.ts";

const texts = mapped(
  dictionary(text.schema, (key, value, context) => [key.text, text.read(value, context)] as const),
  (entries) => Object.fromEntries(entries),
);

const names = listOf(filledText);

/** Names, or names with their versions. */
const requirements: Syntax<Record<string, string>> = {
  read(node, context) {
    if (node.kind !== "list") return texts.read(node, context);
    return Object.fromEntries(names.read(node, context).map((name) => [name, "*"]));
  },
  schema: (definitions) => ({ anyOf: [texts.schema(definitions), names.schema(definitions)] }),
};

export const settingsFile = keyed(
  "package.yaml",
  {
    name: optional(
      optionalText,
      "Another name that packages may require it by. It is named after its folder.",
    ),
    version: optional(optionalText, "Free text."),
    description: optional(optionalText, "What the package is for."),
    enabled: optional(flag, "False keeps the package from being loaded."),
    dialect: optional(
      dialect,
      "The rules that its flows run by. Without it, YAML is classic and flow.xml modern.",
    ),
    acl: optional(optionalText, "The ACL of services and pages that name none. Anonymous needs no login."),
    requires: optional(requirements, "Packages that must be loaded first: a list, or names with versions."),
    startup: optional(oneOrMore(filledText), "Services that run when the package is loaded."),
    shutdown: optional(oneOrMore(filledText), "Services that run when it is unloaded."),
    globals: optional(texts, "Defaults for global variables."),
  },
  (keys): Partial<PackageSettings> => keys,
);

/** Only what the file says. Throws a located problem. */
export function parseSettingsYaml(content: string | Uint8Array, file?: string): Partial<PackageSettings> {
  return settingsFile.read(parseYamlTree(content, file), { key: "the file" });
}

export function formatSettingsYaml(settings: Partial<PackageSettings>): string {
  const {
    name,
    version,
    description,
    enabled,
    dialect,
    acl,
    requires = {},
    startup,
    shutdown,
    globals = {},
  } = settings;
  const table = (entries: Readonly<Record<string, string>>): ReturnType<typeof mapping> | false =>
    Object.keys(entries).length > 0 && mapping(entries, { spread: true });
  const keys = {
    name,
    version,
    description,
    enabled: enabled === false && "false",
    dialect,
    acl,
    requires: table(requires),
    startup: listIfAny(startup),
    shutdown: listIfAny(shutdown),
    globals: table(globals),
  };
  return formatYaml(mapping(keys, { spread: true }));
}
