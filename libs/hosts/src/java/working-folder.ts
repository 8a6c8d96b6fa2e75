import { lstatSync, mkdirSync, readlinkSync, renameSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { lazy, messageOf, problemError } from "@millrace/core";
import type { Catalog } from "@millrace/packages";
import type { PackageFolders } from "../package-folders.ts";
import type { HostSettings } from "../settings.ts";

/** The JVM's working folder. Code takes it for the vendor's server folder, with `packages/<name>` in it. */
export class WorkingFolder {
  readonly path: () => string;
  readonly #folders: PackageFolders;
  readonly #linked = new WeakSet<Catalog>();

  constructor({ javaFolder, data }: HostSettings, folders: PackageFolders) {
    this.#folders = folders;
    this.path = lazy(() => {
      const path = resolve(javaFolder ?? (data ? join(data, "java") : folders.temporary("java")));
      try {
        for (const name of ["packages", "config", "logs"]) mkdirSync(join(path, name), { recursive: true });
        return path;
      } catch (cause) {
        // A role other than the registry often has no data folder that it can write to.
        if (javaFolder === undefined) return folders.temporary("java");
        throw problemError("UNAVAILABLE", `cannot use MILLRACE_JAVA_FOLDER: ${messageOf(cause)}`, { cause });
      }
    });
  }

  /** Links the packages in use. A real folder of the same name is left alone. */
  link(catalog: Catalog): void {
    if (this.#linked.has(catalog)) return;
    this.#linked.add(catalog);
    mkdirSync(join(this.path(), "packages"), { recursive: true });
    for (const owner of catalog.packages) {
      const [link, target] = [join(this.path(), "packages", owner.name), this.#folders.of(owner)];
      const present = lstatSync(link, { throwIfNoEntry: false });
      if (present && (!present.isSymbolicLink() || readlinkSync(link) === target)) continue;
      // By way of a rename, so that running code never finds the link missing.
      symlinkSync(target, `${link}.${process.pid}`, "junction");
      renameSync(`${link}.${process.pid}`, link);
    }
  }
}
