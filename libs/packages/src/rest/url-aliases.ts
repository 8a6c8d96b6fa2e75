import type { Problem } from "@millrace/core";
import { parseValuesXml } from "@millrace/documents";
import { DataRecord } from "@millrace/values";
import { NODE_FOLDER, nodeNameAt, stemOfFile } from "../layout.ts";
import { definitionProblems, displayPath } from "../loading.ts";
import { isServiceNode } from "../model/node.ts";
import type { Catalog, Package } from "../model/package.ts";
import { textIn } from "../xml/settings-record.ts";
import { joinPaths } from "./route.ts";

const ALIAS_FILE = "config/urlalias.cnf";
const EMPTY_PATH = "<EMPTY>";
const NAMES_ALIAS = /svcInvkURLAlias["']\s*>\s*[^<\s]|\burlAlias\b/;

export interface UrlAliases {
  /** Each path with the one that it stands for. Where two packages claim a path, the first has it. */
  readonly targets: ReadonlyMap<string, string>;
  readonly problems: readonly Problem[];
}

export function urlAliasesIn(catalog: Catalog): UrlAliases {
  const targets = new Map<string, string>();
  const problems: Problem[] = [];
  for (const owner of catalog.packages) {
    try {
      for (const [alias, target] of aliasesOf(owner)) {
        if (!targets.has(joinPaths(alias))) targets.set(joinPaths(alias), joinPaths(target));
      }
    } catch (error) {
      problems.push(...definitionProblems(error, displayPath(owner.name, ALIAS_FILE)));
    }
  }
  return { targets, problems };
}

function* aliasesOf(owner: Package): Generator<[alias: string, target: string]> {
  for (const name of nodesThatMayHaveAliases(owner)) {
    const node = owner.node(name);
    if (!isServiceNode(node) || !node.settings.urlAlias) continue;
    const [, folder] = /^(.+):_(?:get|head|post|put|patch|delete|default)$/.exec(name) ?? [];
    yield [node.settings.urlAlias, folder ? `rest/${folder}` : `invoke/${name}`];
  }
  const content = owner.files.read(ALIAS_FILE);
  const file = displayPath(owner.name, ALIAS_FILE);
  for (const [alias, entry] of content?.length ? parseValuesXml(content, { file }) : []) {
    const target = entry instanceof DataRecord ? textIn(entry, "urlPath") : entry;
    if (typeof target === "string") yield [alias === EMPTY_PATH ? "" : alias, target];
  }
}

/** A search of the text spares parsing every flow. */
function nodesThatMayHaveAliases({ files }: Package): string[] {
  const mentionsAlias = (path: string): boolean => {
    const content = files.read(path) ?? new Uint8Array();
    return NAMES_ALIAS.test(Buffer.from(content).toString("latin1").replaceAll("\0", ""));
  };
  return files
    .paths(NODE_FOLDER)
    .filter((path) => /\/node\.ndf$|\.ya?ml$/i.test(path) && mentionsAlias(path))
    .map((path) => nodeNameAt(stemOfFile(path)));
}
