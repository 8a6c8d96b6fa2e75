import type { NodeKind } from "@millrace/authoring/api";
import {
  Braces,
  CircleAlert,
  Coffee,
  Database,
  FileCode,
  FileCog,
  Folder,
  type LucideIcon,
  Package,
  Radio,
  ScrollText,
  SquareTerminal,
  Workflow,
  Zap,
} from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { useCall } from "../api/use-call.ts";

export type ItemKind = NodeKind | "package" | "folder" | "builtin";

export const KIND_ICONS: Readonly<Record<ItemKind, LucideIcon>> = {
  package: Package,
  folder: Folder,
  builtin: Zap,
  flow: Workflow,
  record: Braces,
  specification: ScrollText,
  typescript: FileCode,
  java: Coffee,
  adapter: Database,
  program: SquareTerminal,
  webtap: Radio,
  other: FileCog,
  broken: CircleAlert,
};

export const KIND_NAMES: Readonly<Record<NodeKind, string>> = {
  flow: "Flow",
  record: "Record",
  specification: "Specification",
  typescript: "TypeScript",
  java: "Java",
  adapter: "Adapter",
  program: "Program",
  webtap: "WebTap",
  other: "Definition",
  broken: "Broken",
};

export const isService = (kind: ItemKind): boolean =>
  /^(?:flow|typescript|java|adapter|program|builtin)$/.test(kind);
export const leafOf = (name: string): string => name.slice(name.indexOf(":") + 1);
export const folderOf = (name: string): string => name.slice(0, Math.max(0, name.indexOf(":")));

export function KindIcon({ kind }: { kind: ItemKind }): ReactNode {
  const Icon = KIND_ICONS[kind];
  return <Icon className={`kind-icon ${kind}`} />;
}

/** The kind of every node in the packages, by its name. */
export function useKinds(): ReadonlyMap<string, NodeKind> {
  const { data } = useCall("outline", {});
  return useMemo(() => new Map(data?.flatMap(({ nodes }) => nodes)), [data]);
}

/** Whether every word of a search is somewhere in a text. */
export function matcherOf(search: string): (text: string) => boolean {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  return (text) => words.every((word) => text.toLowerCase().includes(word));
}
