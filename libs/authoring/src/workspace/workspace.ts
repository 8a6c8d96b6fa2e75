import { existsSync } from "node:fs";
import { join, sep } from "node:path";
import type { LiveCatalog, PackageRegistry, ServedFolders } from "@millrace/contracts";
import { problemError } from "@millrace/core";
import { type Catalog, directoryFiles, memoryFiles, openPackage, type Package } from "@millrace/packages";
import { zipSync } from "fflate";
import type { Written } from "../api.ts";
import { Changes, type FileChanges } from "./changes.ts";
import { writeFolders } from "./folder-store.ts";

export interface WorkspaceParts {
  readonly catalog: LiveCatalog;
  readonly folders: ServedFolders;
  readonly registry: PackageRegistry;
  /** Brings the catalog up to date with the registry. */
  refresh(): Promise<void>;
}

export interface Action {
  readonly by: string;
  /** Goes with a deployed version. */
  readonly note: string;
  readonly force?: boolean;
}

/** The packages of a running server as something to edit, whether they lie in folders or were deployed. */
export class Workspace {
  readonly #parts: WorkspaceParts;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(parts: WorkspaceParts) {
    this.#parts = parts;
  }

  /** One at a time, so that what `plan` has seen still holds when its changes are stored. */
  change<Outcome>(
    action: Action,
    plan: (changes: Changes, catalog: Catalog) => Outcome | Promise<Outcome>,
  ): Promise<Written & { outcome: Outcome }> {
    const turn = this.#queue.then(async () => {
      const { registry, refresh, catalog, folders } = this.#parts;
      const release = await registry.release({});
      await refresh();
      folders.reload();
      const changes = new Changes();
      const outcome = await plan(changes, catalog.current);
      return { ...(await this.#store(changes, action, release.id)), outcome };
    });
    this.#queue = turn.catch(() => {});
    return turn;
  }

  /** An empty package: in the first served folder that is not itself in a package, or else to be deployed. */
  newPackage(name: string, { deployed = false } = {}): Package {
    const { folders, catalog } = this.#parts;
    const candidates = [...folders.current.candidates, ...catalog.current.candidates];
    const root = folders.roots.find((one) => !candidates.some(({ files }) => files.directory === one));
    const directory = root === undefined || deployed ? undefined : join(root, name);
    if (
      candidates.some((one) => one.name.toLowerCase() === name.toLowerCase()) ||
      (directory && existsSync(directory))
    )
      throw problemError("CONFLICT", `there is already a package or a folder named "${name}"`);
    return openPackage(name, directory ? directoryFiles(directory) : memoryFiles(name, new Map()));
  }

  /** Refuses to take away a folder that is more than this one package. */
  requireRemovable({ name, files: { directory } }: Package): void {
    const { folders } = this.#parts;
    if (directory === undefined) return;
    const isShared =
      folders.roots.some((root) => (root + sep).startsWith(directory + sep)) ||
      folders.current.candidates.some(({ files }) => files.directory?.startsWith(directory + sep)) ||
      existsSync(join(directory, ".git"));
    if (isShared)
      throw problemError(
        "CONFLICT",
        `the folder of ${name} is served itself, is a repository or holds other packages`,
        {
          hint: "rename or delete it on the server's disk",
        },
      );
  }

  async #store(changes: Changes, { by, note, force }: Action, basedOn: string): Promise<Written> {
    const { registry, folders, refresh } = this.#parts;
    const inFolders = changes.packages.flatMap(
      ({
        owner: {
          files: { directory },
        },
        files,
      }) => (directory === undefined ? [] : { directory, files }),
    );
    const deployed = changes.packages
      .filter(({ owner }) => owner.files.directory === undefined)
      .map(({ owner, files }) => ({ name: owner.name, entries: zipEntries(owner, files) }));
    const entries = deployed.flatMap((one) => one.entries);
    // The registry goes first, because it is the one that may refuse.
    const archive = entries.length > 0 && zipSync(Object.fromEntries(entries), { level: 0 });
    const { activations = [], warnings = [] } = archive
      ? await registry.deploy({ archive, by, note, force, basedOn })
      : {};
    for (const { name } of deployed.filter((one) => one.entries.length === 0))
      await registry.withdraw({ name, by });

    writeFolders(inFolders);
    folders.reload(
      inFolders.flatMap(({ directory, files }) => [...files.keys()].map((path) => join(directory, path))),
    );
    await refresh();
    return { versions: activations, warnings: [...changes.warnings, ...warnings] };
  }
}

function zipEntries({ name, files }: Package, changed: FileChanges): [string, Uint8Array][] {
  return [...new Set([...files.paths(), ...changed.keys()])].flatMap((path) => {
    const content = changed.has(path) ? changed.get(path) : files.read(path);
    return content ? [[`${name}/${path}`, content]] : [];
  });
}
