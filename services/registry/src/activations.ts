import { hash } from "node:crypto";
import type { Activation, PackageRegistry, Release } from "@millrace/contracts";
import { problemError } from "@millrace/core";
import type { Sql } from "@millrace/platform/postgres";
import { requireName, type Store } from "./store.ts";
import { requirePackage, requireVersion } from "./versions.ts";

type Methods = "activate" | "rollback" | "withdraw" | "setEnabled" | "release";

export function activationRegistry(store: Store): Pick<PackageRegistry, Methods> {
  return {
    activate: ({ name, version, by }) =>
      store.change(by, `activated version ${version} of ${name}`, async (sql) => {
        await requireVersion(sql, { name, version });
        return activateTogether(sql, [{ name, version }]);
      }),

    withdraw: ({ name, by }) =>
      store.change(by, `withdrew ${name}`, async (sql) => {
        await requirePackage(sql, name);
        return activateTogether(sql, [{ name }]);
      }),

    rollback: ({ name, by }) =>
      store.change(by, `rolled back ${name ?? "the last activation"}`, (sql) => rollBack(sql, name)),

    setEnabled: ({ name, enabled, by }) =>
      store.change(by, `${enabled ? "enabled" : "disabled"} ${name}`, async (sql) => {
        requireName("a package", name);
        await sql.query("delete from registry_disabled_packages where name = $1", [name]);
        if (!enabled) await sql.query("insert into registry_disabled_packages (name) values ($1)", [name]);
        await recordRelease(sql);
      }),

    release: ({ id }) => readRelease(store.sql, id),
  };
}

const emptyRelease: Release = releaseOf([], []);

export async function readRelease(sql: Sql, id?: string): Promise<Release> {
  const { rows } = await sql.query<{ content: Release }>(
    "select content from registry_releases where id = coalesce($1, (select release from registry_state))",
    [id],
  );
  if (rows[0] || id === undefined || id === emptyRelease.id) return rows[0]?.content ?? emptyRelease;
  throw problemError("NOT_FOUND", `there is no release ${id}`);
}

export async function activateTogether(sql: Sql, wanted: readonly Activation[]): Promise<Activation[]> {
  const before = await readRelease(sql);
  const step = (await lastStep(sql)) + 1;
  // Deploying the same files twice must not make the next rollback do nothing.
  for (const { name, version } of wanted.filter((one) => one.version !== versionIn(before, one.name))) {
    await sql.query("insert into registry_activations (name, step, version) values ($1, $2, $3)", [
      name,
      step,
      version,
    ]);
  }
  await recordRelease(sql);
  return wanted.map(({ name, version }) => ({ name, version, previous: versionIn(before, name) }));
}

async function rollBack(sql: Sql, only: string | undefined): Promise<Activation[]> {
  if (only !== undefined) await requirePackage(sql, only);
  const before = await readRelease(sql);
  const { rows } = await sql.query<{ name: string }>(
    "delete from registry_activations where step = $1 and name = coalesce($2, name) returning name",
    [await lastStep(sql, only), only],
  );
  const after = await recordRelease(sql);
  const names = rows.map(({ name }) => name).sort();
  if (names.some((name) => versionIn(after, name) !== undefined)) {
    return names.map((name) => ({
      name,
      version: versionIn(after, name),
      previous: versionIn(before, name),
    }));
  }
  const subject = names.join(", ") || only;
  if (!subject) throw problemError("CONFLICT", "nothing has been deployed, so nothing can be rolled back");
  throw problemError("CONFLICT", `no version of ${subject} was active before this one`, {
    hint: "`millrace packages withdraw` takes a package out of use, and `millrace rollback --to` chooses a version",
  });
}

async function lastStep(sql: Sql, name?: string): Promise<number> {
  const { rows } = await sql.query<{ step: number | null }>(
    "select max(step) as step from registry_activations where name = coalesce($1, name)",
    [name],
  );
  return rows[0]?.step ?? 0;
}

async function recordRelease(sql: Sql): Promise<Release> {
  const active = await sql.query<Release["active"][number]>(`
    select name, version, digest
    from (select distinct on (name) name, version from registry_activations order by name, step desc) as top
    join registry_versions using (name, version)
    order by name collate "C"`);
  const disabled = await sql.query<{ name: string }>(
    'select name from registry_disabled_packages order by name collate "C"',
  );
  const release = releaseOf(
    active.rows,
    disabled.rows.map(({ name }) => name),
  );
  await sql.query("insert into registry_releases (id, content) values ($1, $2) on conflict do nothing", [
    release.id,
    release,
  ]);
  await sql.query("update registry_state set release = $1", [release.id]);
  return release;
}

function releaseOf(active: Release["active"], disabled: Release["disabled"]): Release {
  return { id: hash("sha256", JSON.stringify([active, disabled])).slice(0, 16), active, disabled };
}

function versionIn({ active }: Release, name: string): number | undefined {
  return active.find((candidate) => candidate.name === name)?.version;
}
