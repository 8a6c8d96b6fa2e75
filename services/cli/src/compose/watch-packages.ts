import { realpathSync } from "node:fs";
import { relative, resolve, sep } from "node:path";
import type { ServedFolders } from "@millrace/contracts";
import { describeProblem, type Log, messageOf } from "@millrace/core";
import { type Catalog, createCatalog, findPackages, type Package } from "@millrace/packages";

/** An editor or a checkout writes many files in a burst, which should be one reload. */
const SETTLE_MS = 100;

/** Folders that are read afresh on each use. Services write here too, and must not reload their own package. */
const DATA_FOLDERS = new Set(["config", "doc", "logs", "pub", "resources", "templates", "web"]);

const IGNORED = ["**/.git/**", "**/node_modules/**", "**/.millrace/**"];

/** The packages in some folders, reloaded as their files change. Unchanged packages stay the same objects. */
export class WatchedPackages implements ServedFolders, AsyncDisposable {
  current: Catalog;
  readonly roots: readonly string[];
  readonly #log: Log;
  readonly #listeners = new Set<(catalog: Catalog) => void>();
  readonly #changed = new Set<string>();
  readonly #watching: Promise<{ unsubscribe(): Promise<void> }[]>;
  #packages: Package[];
  #timer: NodeJS.Timeout | undefined;

  constructor(folders: readonly string[], log: Log) {
    this.roots = folders.map((folder) => realpathSync(folder));
    this.#log = log;
    this.#packages = findPackages(this.roots);
    this.current = this.#catalogOf(this.#packages);
    this.#watching = this.#watch();
  }

  at(): Catalog {
    return this.current;
  }

  onChange(listener: (catalog: Catalog) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** Reloads at once the packages that hold these files, as after a save that the next request must see. */
  reload(files: readonly string[] = []): void {
    const changed = [...this.#changed, ...files];
    this.#changed.clear();
    const before = this.#packages;
    this.#packages = findPackages(this.roots).map((found) => {
      const { directory = "" } = found.files;
      const isStale = changed.some((file) => definesPackage(file, directory));
      return (isStale ? undefined : before.find(({ files }) => files.directory === directory)) ?? found;
    });
    const fresh = this.#packages.filter((one) => !before.includes(one));
    if (fresh.length === 0 && this.#packages.length === before.length) return;
    this.current = this.#catalogOf(fresh);
    this.#log.info({ packages: fresh.map(({ name }) => name) }, "reloaded");
    for (const listener of this.#listeners) listener(this.current);
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await Promise.all(
      (await this.#watching).map((subscription) => subscription.unsubscribe().catch(() => {})),
    );
    clearTimeout(this.#timer);
  }

  #catalogOf(fresh: readonly Package[]): Catalog {
    const catalog = createCatalog(this.#packages);
    // Finding names that are defined twice walks every package, which need not delay the first reply.
    setTimeout(() => {
      const problems = [...catalog.warnings, ...fresh.flatMap((one) => one.problems)];
      for (const problem of problems) this.#log.warn({}, describeProblem(problem));
    }, SETTLE_MS).unref();
    return catalog;
  }

  async #watch(): Promise<{ unsubscribe(): Promise<void> }[]> {
    const onEvents = (_: unknown, events: readonly { path: string }[]): void => {
      for (const { path } of events) this.#changed.add(path);
      this.#timer ??= setTimeout(() => this.#settled(), SETTLE_MS);
    };
    try {
      if (this.roots.length === 0) return [];
      const { subscribe } = await import("@parcel/watcher");
      return await Promise.all(this.roots.map((folder) => subscribe(folder, onEvents, { ignore: IGNORED })));
    } catch (error) {
      this.#log.warn({}, `changed packages will not be reloaded: ${messageOf(error)}`);
      return [];
    }
  }

  #settled(): void {
    this.#timer = undefined;
    try {
      this.reload();
    } catch (error) {
      this.#log.warn({}, `cannot reload, so the packages stay as they were: ${messageOf(error)}`);
    }
  }
}

function definesPackage(file: string, directory: string): boolean {
  const [first = ""] = relative(resolve(directory), file).split(sep);
  return first !== ".." && !DATA_FOLDERS.has(first) && !file.endsWith(".log");
}
