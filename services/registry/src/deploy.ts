import type { LiveCatalog, PackageRegistry } from "@millrace/contracts";
import { problemError } from "@millrace/core";
import { memoryFiles, openPackage } from "@millrace/packages";
import type { Sql } from "@millrace/platform/postgres";
import { combine, DeployedPackages } from "@millrace/replica";
import { activateTogether, readRelease } from "./activations.ts";
import { type ArchiveLimits, unpack } from "./archive.ts";
import { type Review, review, type ServiceCheck } from "./review.ts";
import { splitPackages, type UnpackedPackage } from "./split-packages.ts";
import type { Store } from "./store.ts";
import { storeVersion, versionRegistry } from "./versions.ts";

interface DeployParts {
  readonly folders: LiveCatalog;
  readonly check: ServiceCheck;
}

const FAULTS_SHOWN = 20;

export function deployer(store: Store, limits: ArchiveLimits, parts: DeployParts): PackageRegistry["deploy"] {
  return async ({ archive, name, note, force, basedOn, by }) => {
    const packages = splitPackages(await unpack(archive, limits), name);
    const names = packages.map((one) => one.name).join(", ");
    // Checked inside the change, so that no other deployment can come between the check and the activation.
    return store.change(by, `deployed ${names}`, async (sql) => {
      if (basedOn !== undefined) await requireUnchanged(sql, packages, basedOn);
      const { faults, warnings } = await reviewAgainstRelease(sql, packages, parts);
      if (faults.length > 0 && !force) {
        const more = faults.length > FAULTS_SHOWN ? [`and ${faults.length - FAULTS_SHOWN} more`] : [];
        const lines = [
          `${names} did not pass the check, and nothing was deployed:`,
          ...faults.slice(0, FAULTS_SHOWN),
          ...more,
        ];
        throw problemError("BAD_INPUT", lines.join("\n"), { hint: "--force deploys in spite of this" });
      }
      const versions = [];
      for (const one of packages)
        versions.push({ name: one.name, version: await storeVersion(sql, { ...one, by, note }) });
      return { activations: await activateTogether(sql, versions), warnings: [...faults, ...warnings] };
    });
  };
}

async function requireUnchanged(
  sql: Sql,
  packages: readonly UnpackedPackage[],
  basedOn: string,
): Promise<void> {
  const releases = [await readRelease(sql, basedOn), await readRelease(sql)];
  for (const { name } of packages) {
    const [then, now] = releases.map(({ active }) => active.find((one) => one.name === name)?.version);
    if (then !== now)
      throw problemError("CONFLICT", `someone else has just deployed ${name}`, { hint: "try again" });
  }
}

async function reviewAgainstRelease(
  sql: Sql,
  packages: readonly UnpackedPackage[],
  { folders, check }: DeployParts,
): Promise<Review> {
  const release = await readRelease(sql);
  const active = await new DeployedPackages(versionRegistry(sql)).of(release);
  const arriving = packages.map(({ name, files }) => openPackage(name, memoryFiles(name, files)));
  const staying = active.filter(({ name }) => !arriving.some((one) => one.name === name));
  // In the order of a release, which decides who wins a name.
  const next = [...staying, ...arriving].sort((a, b) =>
    Buffer.compare(Buffer.from(a.name), Buffer.from(b.name)),
  );
  const before = combine(active, folders.current, release.disabled);
  const { faults, warnings } = await review(
    arriving,
    { before, after: combine(next, folders.current, release.disabled) },
    check,
  );
  const disabled = arriving.filter(({ name }) => release.disabled.includes(name));
  return {
    faults,
    warnings: [...warnings, ...disabled.map(({ name }) => `${name} stays disabled until it is enabled`)],
  };
}
