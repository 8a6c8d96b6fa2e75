import type { PackageStatus, VersionName } from "@millrace/contracts";
import { didYouMean, problemError } from "@millrace/core";
import { z } from "zod";
import { type AdminRequest, operation } from "./operation.ts";

export const packageOperations = [
  operation("GET /admin/packages", listPackages),

  operation("POST /admin/deployments", async ({ registry, exchange, by, options }) => {
    const archive = (await exchange.readBody())?.bytes;
    if (!archive) throw problemError("BAD_INPUT", "the body must be a zip of the package");
    const { name, note, force } = Object.fromEntries(new URLSearchParams(exchange.query));
    return registry.deploy({ archive, name, note, force: force === "true", by }, options);
  }),

  operation("POST /admin/rollbacks", async ({ registry, json, by, options }) => {
    const { name } = await json(z.strictObject({ name: z.string().optional() }));
    return registry.rollback({ name, by }, options);
  }),

  operation("PUT /admin/packages/{name}/active", async ({ registry, json, path, by, options }) => {
    const { version } = await json(z.strictObject({ version: z.int().positive() }));
    return registry.activate({ ...path, version, by }, options);
  }),

  operation("DELETE /admin/packages/{name}/active", ({ registry, path, by, options }) =>
    registry.withdraw({ ...path, by }, options),
  ),

  operation("PUT /admin/packages/{name}/enabled", async (request) => {
    const { registry, json, path, by, options } = request;
    const { enabled } = await json(z.strictObject({ enabled: z.boolean() }));
    const names = (await listPackages(request)).map(({ name }) => name);
    if (!names.includes(path.name)) {
      throw problemError("NOT_FOUND", `there is no package named "${path.name}"`, {
        hint: didYouMean(path.name, names),
      });
    }
    await registry.setEnabled({ ...path, enabled, by }, options);
  }),

  operation("GET /admin/packages/{name}/versions", ({ registry, path, options }) =>
    registry.versions(path, options),
  ),

  operation("GET /admin/packages/{name}/versions/{version}/files", ({ registry, path, options }) =>
    registry.listFiles(versionIn(path), options),
  ),

  operation(
    "GET /admin/packages/{name}/versions/{version}/files/{file}",
    async ({ registry, path, options }) => {
      const file = (await registry.listFiles(versionIn(path), options)).find((one) => one.path === path.file);
      if (!file)
        throw problemError("NOT_FOUND", `version ${path.version} of ${path.name} has no file ${path.file}`);
      return (await registry.readFiles({ digests: [file.digest] }, options))[0];
    },
  ),
];

export async function listPackages({
  registry,
  catalog,
  options,
}: Pick<AdminRequest, "registry" | "catalog" | "options">): Promise<PackageStatus[]> {
  const [release, stored] = await Promise.all([
    registry.release({}, options),
    registry.versions({}, options),
  ]);
  const names = new Set([...release.disabled, ...[...stored, ...catalog.candidates].map(({ name }) => name)]);
  return [...names].sort().map((name) => {
    const version = release.active.find((active) => active.name === name)?.version;
    const candidate = catalog.candidates.find((one) => one.name === name);
    const idle = candidate || version ? "not loaded" : "withdrawn";
    return {
      name,
      state: release.disabled.includes(name) ? "disabled" : catalog.package(name) ? "in use" : idle,
      version,
      folder: candidate?.files.directory,
      latest: stored.find((one) => one.name === name)?.version,
    };
  });
}

function versionIn({ name, version }: Readonly<Record<"name" | "version", string>>): VersionName {
  if (/^\d{1,9}$/.test(version)) return { name, version: Number(version) };
  throw problemError("BAD_INPUT", `a version is a whole number, not "${version}"`);
}
