import type { LiveCatalog, PackageRegistry, Release } from "@millrace/contracts";
import { andThen, describeProblem, type Log, type MaybePromise, messageOf } from "@millrace/core";
import type { Catalog, Package } from "@millrace/packages";
import { combine, DeployedPackages, timely } from "./deployed-packages.ts";

/** Kept at hand for calls that began on them. Older ones are fetched again. */
const RECENT_CATALOGS = 8;
const SEPARATOR = "+";

/** The registry's release together with the packages from folders. Its id names both. */
export class ReleaseCatalog implements LiveCatalog, Disposable {
  readonly #registry: PackageRegistry;
  readonly #folders: LiveCatalog;
  readonly #log: Log;
  readonly #deployed: DeployedPackages;
  readonly #recent = new Map<string, Catalog>();
  readonly #fetching = new Map<string, Promise<Catalog>>();
  readonly #listeners = new Set<(catalog: Catalog) => void>();
  readonly #stopWatching: () => void;
  #release: Release = { id: "", active: [], disabled: [] };
  #packages: readonly Package[] = [];
  #current: Catalog;
  #warnings: ReadonlySet<string> = new Set();

  constructor(registry: PackageRegistry, folders: LiveCatalog, log: Log) {
    this.#registry = registry;
    this.#folders = folders;
    this.#log = log;
    this.#deployed = new DeployedPackages(registry);
    this.#current = folders.current;
    this.#stopWatching = folders.onChange(() => this.#publish());
  }

  get current(): Catalog {
    return this.#current;
  }

  at(id: string): MaybePromise<Catalog> {
    if (id === this.#current.id) return this.#current;
    const [releaseId = "", foldersId = ""] = id.split(SEPARATOR);
    // Another process may know the same folders by another id.
    return (
      this.#recent.get(id) ?? andThen(this.#folders.at(foldersId), (folders) => this.#of(releaseId, folders))
    );
  }

  onChange(listener: (catalog: Catalog) => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  /** Changes nothing until every package of the release has arrived. */
  async switchTo(release: Release): Promise<void> {
    if (release.id === this.#release.id) return;
    this.#packages = await this.#deployed.of(release);
    this.#release = release;
    this.#publish();
  }

  [Symbol.dispose](): void {
    this.#stopWatching();
  }

  #publish(): void {
    const folders = this.#folders.current;
    const id = this.#release.id + SEPARATOR + folders.id;
    this.#current = this.#remember(combine(this.#packages, folders, this.#release.disabled, id));
    this.#logNewWarnings(folders);
    for (const listener of this.#listeners) listener(this.#current);
  }

  #of(releaseId: string, folders: Catalog): MaybePromise<Catalog> {
    const id = releaseId + SEPARATOR + folders.id;
    const known = this.#recent.get(id) ?? this.#fetching.get(id);
    if (known) return known;
    const fetching = this.#fetch(releaseId, folders, id).finally(() => this.#fetching.delete(id));
    this.#fetching.set(id, fetching);
    return fetching;
  }

  async #fetch(releaseId: string, folders: Catalog, id: string): Promise<Catalog> {
    try {
      const release = await this.#registry.release({ id: releaseId }, timely());
      return this.#remember(combine(await this.#deployed.of(release), folders, release.disabled, id));
    } catch (error) {
      this.#log.warn({ catalog: id, reason: messageOf(error) }, "a call goes on with the current packages");
      return this.#current;
    }
  }

  #remember(catalog: Catalog): Catalog {
    this.#recent.delete(catalog.id);
    this.#recent.set(catalog.id, catalog);
    if (this.#recent.size > RECENT_CATALOGS) this.#recent.delete(this.#recent.keys().next().value ?? "");
    return catalog;
  }

  /** What is wrong within the folders alone is reported by whoever watches them. */
  #logNewWarnings(folders: Catalog): void {
    const { active, disabled } = this.#release;
    if (active.length + disabled.length === 0) return;
    const hidden = folders.candidates
      .filter(({ name }) => active.some((deployed) => deployed.name === name))
      .map(({ name, files }) => `the deployed package ${name} is used, not the one in ${files.location}`);
    const warnings = new Set([...hidden, ...this.#current.warnings.map(describeProblem)]);
    const reported = this.#warnings.union(new Set(folders.warnings.map(describeProblem)));
    for (const warning of warnings.difference(reported)) this.#log.warn({}, warning);
    this.#warnings = warnings;
  }
}
