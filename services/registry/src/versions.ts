import { hash } from "node:crypto";
import type { PackageRegistry, PackageVersion, StoredFile, VersionName } from "@millrace/contracts";
import { problemError } from "@millrace/core";
import type { Sql } from "@millrace/platform/postgres";
import { notFound } from "./store.ts";

export interface NewVersion {
  readonly name: string;
  readonly files: ReadonlyMap<string, Uint8Array>;
  readonly by: string;
  readonly note: string | undefined;
}

export function versionRegistry(sql: Sql): Pick<PackageRegistry, "versions" | "listFiles" | "readFiles"> {
  return {
    async versions({ name }) {
      if (name !== undefined) await requirePackage(sql, name);
      const { rows } = await sql.query<PackageVersion>(
        `select name, version, digest, deployed_at as "deployedAt", deployed_by as "deployedBy", note
         from registry_versions where name = coalesce($1, name) order by name, version desc`,
        [name],
      );
      return rows.map((row) => ({ ...row, note: row.note ?? undefined }));
    },

    listFiles: (version) => requireVersion(sql, version),

    async readFiles({ digests }) {
      const { rows } = await sql.query<{ digest: string; content: Buffer }>(
        "select digest, content from registry_files where digest = any($1)",
        [digests],
      );
      const contents = new Map(rows.map(({ digest, content }) => [digest, content]));
      return digests.map((digest) => {
        const content = contents.get(digest);
        if (!content) throw problemError("NOT_FOUND", `no stored file has the digest ${digest}`);
        return content;
      });
    },
  };
}

/** Returns the number of the version with these files, which is new unless they were deployed before. */
export async function storeVersion(sql: Sql, { name, files, by, note }: NewVersion): Promise<number> {
  const contents = new Map<string, Uint8Array>();
  const listing = [...files.keys()].sort().map((path): StoredFile => {
    const content = files.get(path) as Uint8Array;
    const digest = hash("sha256", content);
    contents.set(digest, content);
    return { path, digest, size: content.length };
  });
  const digest = hash("sha256", JSON.stringify(listing));
  const { rows } = await sql.query<{ same: number | null; last: number | null }>(
    "select max(version) filter (where digest = $2) as same, max(version) as last from registry_versions where name = $1",
    [name, digest],
  );
  if (rows[0]?.same) return rows[0].same;

  await storeContents(sql, contents);
  const version = (rows[0]?.last ?? 0) + 1;
  await sql.query(
    "insert into registry_versions (name, version, digest, files, deployed_by, note) values ($1, $2, $3, $4, $5, $6)",
    [name, version, digest, JSON.stringify(listing), by, note],
  );
  return version;
}

async function storeContents(sql: Sql, contents: Map<string, Uint8Array>): Promise<void> {
  const { rows } = await sql.query<{ digest: string }>(
    "select digest from registry_files where digest = any($1)",
    [[...contents.keys()]],
  );
  for (const { digest } of rows) contents.delete(digest);
  const statement = {
    name: "registry_store_file",
    text: "insert into registry_files (digest, content) values ($1, $2)",
  };
  for (const file of contents) await sql.query(statement, file);
}

export async function requirePackage(sql: Sql, name: string): Promise<void> {
  const { rows } = await sql.query<{ name: string }>("select distinct name from registry_versions");
  const names = rows.map((row) => row.name);
  if (!names.includes(name)) throw notFound("deployed package", name, names);
}

/** Returns its files. */
export async function requireVersion(sql: Sql, { name, version }: VersionName): Promise<StoredFile[]> {
  const { rows } = await sql.query<{ files: StoredFile[] }>(
    "select files from registry_versions where name = $1 and version = $2::bigint",
    [name, version],
  );
  if (rows[0]) return rows[0].files;
  await requirePackage(sql, name);
  throw problemError("NOT_FOUND", `${name} has no version ${version}`);
}
