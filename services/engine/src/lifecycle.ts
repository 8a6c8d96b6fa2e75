import { setTimeout as sleep } from "node:timers/promises";
import { describeProblem, type Log, problemOf } from "@millrace/core";
import type { Catalog, Package } from "@millrace/packages";

/** Runs one startup or shutdown service, on the catalog that its package belongs to. */
export type LifecycleCall = (service: string, catalog: Catalog) => Promise<unknown>;

/** After this long a package is served, or let go, although one of these services is still running. */
const PATIENCE_MS = 30_000;

/** Runs the startup services of packages that come into use, and the shutdown services of those that leave. */
export class Lifecycle {
  readonly #call: LifecycleCall;
  readonly #log: Log;
  readonly #started = new Map<Package, Catalog>();
  readonly #starting = new Map<string, Promise<void>>();

  constructor(call: LifecycleCall, log: Log) {
    this.#call = call;
    this.#log = log;
  }

  /** Returns at once: a slow package holds up only its own callers, and packages that require it. */
  follow(catalog: Catalog, packages: readonly Package[] = catalog.packages): void {
    const leaving = [...this.#started.keys()].filter((started) => !catalog.packages.includes(started));
    const stopped = leaving.length > 0 ? this.#stop(leaving) : undefined;
    for (const arriving of packages.filter((candidate) => !this.#started.has(candidate))) {
      this.#started.set(arriving, catalog);
      const { startup, requires } = arriving.settings;
      const before = [arriving.name, ...Object.keys(requires)].flatMap(
        (name) => this.#starting.get(name) ?? [],
      );
      if (startup.length === 0 && before.length === 0) continue;
      const starting: Promise<void> = Promise.all([stopped, ...before])
        .then(() => this.#runAll("startup", arriving, catalog))
        .finally(
          () => this.#starting.get(arriving.name) === starting && this.#starting.delete(arriving.name),
        );
      this.#starting.set(arriving.name, starting);
    }
  }

  /** What a call into this package has to wait for, if anything. */
  startOf(packageName: string): Promise<void> | undefined {
    return this.#starting.get(packageName);
  }

  async started(): Promise<void> {
    await Promise.all(this.#starting.values());
  }

  stopAll(): Promise<void> {
    return this.#stop([...this.#started.keys()]);
  }

  async #stop(packages: readonly Package[]): Promise<void> {
    const leaving = packages.map((one) => ({ one, catalog: this.#started.get(one) as Catalog })).reverse();
    for (const { one } of leaving) this.#started.delete(one);
    for (const { one, catalog } of leaving) await this.#runAll("shutdown", one, catalog);
  }

  async #runAll(phase: "startup" | "shutdown", { name, settings }: Package, catalog: Catalog): Promise<void> {
    for (const service of settings[phase]) {
      const warn = (what: string): void =>
        this.#log.warn({ package: name }, `the ${phase} service ${service} ${what}`);
      const done = new AbortController();
      const running = this.#call(service, catalog)
        .catch((error: unknown) => warn(`failed: ${describeProblem(problemOf(error))}`))
        .finally(() => done.abort());
      const patience = sleep(PATIENCE_MS, undefined, { signal: done.signal }).then(
        () => warn(`is still running after ${PATIENCE_MS / 1000} seconds`),
        () => {},
      );
      await Promise.race([running, patience]);
    }
  }
}
