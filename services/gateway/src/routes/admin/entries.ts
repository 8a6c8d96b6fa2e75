import { type AliasKind, aliasKinds, type Entry } from "@millrace/contracts";
import { problemError } from "@millrace/core";
import { z } from "zod";
import { type AdminRequest, operation } from "./operation.ts";

export const entryOperations = [
  operation("GET /admin/aliases", async ({ registry, options }) =>
    (await registry.entries({}, options)).filter(({ kind }) => kind !== "global"),
  ),

  operation("PUT /admin/aliases/{kind}/{name}", async ({ registry, json, path, by, options }) => {
    const { value } = await json(z.strictObject({ value: z.string() }));
    await registry.putEntry({ kind: aliasKind(path.kind), name: path.name, value, by }, options);
  }),

  operation("DELETE /admin/aliases/{kind}/{name}", (request) =>
    remove(request, { kind: aliasKind(request.path.kind), name: request.path.name }),
  ),

  operation("GET /admin/globals", async ({ registry, options }) =>
    (await registry.entries({}, options)).filter(({ kind }) => kind === "global"),
  ),

  operation("PUT /admin/globals/{name}", async ({ registry, json, path, by, options }) => {
    const setting = await json(z.strictObject({ value: z.string(), secret: z.boolean().optional() }));
    await registry.putEntry({ kind: "global", ...path, ...setting, by }, options);
  }),

  operation("DELETE /admin/globals/{name}", (request) =>
    remove(request, { kind: "global", name: request.path.name }),
  ),
];

async function remove({ registry, by, options }: AdminRequest<never>, entry: Entry): Promise<void> {
  if (await registry.putEntry({ ...entry, by }, options)) return;
  const what = entry.kind === "global" ? "global variable" : `${entry.kind} alias`;
  throw problemError("NOT_FOUND", `no ${what} named "${entry.name}" is stored`);
}

function aliasKind(text: string): AliasKind {
  const kind = aliasKinds.find((candidate) => candidate === text);
  if (kind) return kind;
  throw problemError("NOT_FOUND", `the kinds of alias are ${aliasKinds.join(", ")}`);
}
