import {
  analyze,
  builtinOutlines,
  nameAt,
  openNode,
  outlineOf,
  packageNamed,
  planCreation,
  planRelocation,
  planRemoval,
  planSave,
  readTextFile,
  usagesOf,
  Workspace,
} from "@millrace/authoring";
import type { Definition, EditingMethods } from "@millrace/authoring/api";
import type { Abilities } from "@millrace/check";

import { yamlSchemas } from "@millrace/packages";
import { z } from "zod";
import type { RouteContext } from "../../http/route.ts";
import { invokerFor, type Methods, named, nothing } from "./method.ts";

const text = z.string();
const force = z.boolean().optional();
const place = z.object({ package: text, folder: text.optional(), node: text.optional() });
const queries = z.array(
  z.object({ name: text, language: z.enum(["WQL", "XQL"]), query: text, isList: z.boolean() }),
);
const starter = z.discriminatedUnion("from", [
  z.object({ from: z.literal("nothing"), kind: z.enum(["flow", "record", "specification", "typescript"]) }),
  z.object({ from: z.literal("url"), url: text, queries }),
  z.object({ from: z.literal("sample"), queries }),
  z.object({ from: z.literal("table"), alias: text, table: text }),
  z.object({
    from: z.literal("recording"),
    har: text,
    picked: z.array(z.object({ position: z.int(), queries })),
  }),
]);
/** It is checked by being written as YAML and read back. */
const definition = z.custom<Definition>((value) => typeof value === "object" && value !== null);

export function editingMethods(context: RouteContext, abilities: Abilities): Methods<EditingMethods> {
  const { catalog: live } = context;
  const workspace = new Workspace(context);
  return {
    outline: { request: nothing, answer: () => outlineOf(live.current) },
    builtins: { request: nothing, answer: () => builtinOutlines(abilities) },
    schema: { request: nothing, answer: () => yamlSchemas()["node.schema.json"] },
    usages: { request: named, answer: ({ name }) => usagesOf(live.current, new Set([name])) },
    openNode: { request: named, answer: ({ name }) => openNode(name, { catalog: live.current, abilities }) },
    readFile: {
      request: z.object({ package: text, path: text }),
      answer: (file) => readTextFile(packageNamed(live.current, file.package), file.path),
    },
    analyze: {
      request: named.extend({ yaml: text, definition: definition.optional() }),
      answer: (request) => analyze(request, { catalog: live.current, abilities }),
    },
    save: {
      request: named.extend({
        definition: z.object({ yaml: text, revision: text }).optional(),
        files: z.array(z.object({ path: text, text, revision: text })),
        force,
      }),
      async answer(save, { caller }) {
        const action = { by: caller.user, note: `Saved ${save.name} in the Studio`, force: save.force };
        const { outcome, ...written } = await workspace.change(action, (changes, catalog) =>
          planSave(save, changes, catalog),
        );
        return "conflicts" in outcome ? outcome : { ...outcome, ...written };
      },
    },
    create: {
      request: z.object({ place, starter: starter.optional(), force }),
      async answer(request, asker) {
        const action = {
          by: asker.caller.user,
          note: `Created ${nameAt(request.place)} in the Studio`,
          force: request.force,
        };
        const { outcome: open, ...written } = await workspace.change(action, (changes, catalog) =>
          planCreation(request, { workspace, catalog, changes }, invokerFor(context, asker)),
        );
        return { ...written, open };
      },
    },
    relocate: {
      request: z.object({ from: place, to: place, copy: z.boolean(), force }),
      answer(request, { caller }) {
        const note = `${request.copy ? "Copied" : "Moved"} ${nameAt(request.from)} to ${nameAt(request.to)} in the Studio`;
        return workspace.change({ by: caller.user, note, force: request.force }, (changes, catalog) =>
          planRelocation(request, { workspace, catalog, changes }),
        );
      },
    },
    remove: {
      request: z.object({ place, force }),
      answer: (request, { caller }) =>
        workspace.change(
          { by: caller.user, note: `Deleted ${nameAt(request.place)} in the Studio`, force: request.force },
          (changes, catalog) => planRemoval(request.place, { workspace, catalog, changes }),
        ),
    },
  };
}
