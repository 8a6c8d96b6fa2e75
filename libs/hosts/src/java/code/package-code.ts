import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { lazy, type Problem, problemError } from "@millrace/core";
import type { Catalog, Package } from "@millrace/packages";
import { classFileOf } from "@millrace/packages/java";
import { digestOf } from "../../cache.ts";
import type { PackageFolders } from "../../package-folders.ts";
import type { Toolchain } from "../api.ts";
import { ClassShelf } from "../classes/class-path.ts";
import { Compiler } from "./compiler.ts";
import { type Platform, sourcesOf } from "./sources.ts";

const ARCHIVE = /\.(?:jar|zip)$/i;
const STATIC_JARS = "code/jars/static";

/** One package's Java code, ready to load. */
export interface PackageCode {
  readonly owner: Package;
  /** Changes with this code, and with any that it can see. */
  version(): string;
  /** Its own folders and jars, in the order that they are searched. */
  readonly classpath: readonly string[];
  /** What every package sees before its own code. */
  readonly sharedJars: readonly string[];
  readonly requires: readonly PackageCode[];
  /** Why a class did not compile, by its name. */
  readonly failures: ReadonlyMap<string, Problem>;
  hasClassFile(className: string): boolean;
}

/** Finds the Java code of packages, and compiles what has no class file. */
export class CodeShelf implements Disposable {
  readonly toolchain: Toolchain;
  readonly #compiler: Compiler;
  readonly #folders: PackageFolders;
  readonly #platform: Platform;
  readonly #serverJars: readonly string[];
  readonly #catalogs = new WeakMap<Catalog, { jars: string[]; code: Map<Package, Promise<PackageCode>> }>();
  readonly #jarDigests = new WeakMap<readonly string[], string>();

  constructor(toolchain: Toolchain, folders: PackageFolders, serverClasspath: readonly string[]) {
    this.toolchain = toolchain;
    this.#compiler = new Compiler(toolchain);
    this.#folders = folders;
    const api = new ClassShelf();
    this.#platform = {
      jdkRelease: toolchain.jdk.release,
      apiClass: (name) =>
        name.startsWith("com/") || name.startsWith("millrace/")
          ? api.find(name, [toolchain.api])?.file
          : undefined,
    };
    this.#serverJars = serverClasspath.flatMap(jarsAt);
  }

  codeOf(owner: Package, catalog: Catalog): Promise<PackageCode> {
    const shelf = this.#catalogs.get(catalog) ?? { jars: this.#sharedJars(catalog), code: new Map() };
    this.#catalogs.set(catalog, shelf);
    const known = shelf.code.get(owner);
    if (known) return known;
    const preparing = this.#prepare(owner, catalog, shelf.jars);
    shelf.code.set(owner, preparing);
    preparing.catch(() => shelf.code.delete(owner));
    return preparing;
  }

  [Symbol.dispose](): void {
    this.#compiler[Symbol.dispose]();
  }

  async #prepare(owner: Package, catalog: Catalog, sharedJars: readonly string[]): Promise<PackageCode> {
    const requires = await Promise.all(requiredBy(owner, catalog).map((one) => this.codeOf(one, catalog)));
    const { files } = owner;
    const { sources, unreadable } = sourcesOf(owner, this.#platform);
    const jars = files.paths("code/jars").filter((path) => ARCHIVE.test(path));
    const version = lazy(() =>
      digestOf([
        this.toolchain.version,
        owner.name,
        this.#digestOfJars(sharedJars),
        ...requires.map((code) => code.version()),
        ...sources.flatMap(({ className, text }) => [className, text]),
        ...[...jars, ...files.paths("code/classes")].flatMap((path) => [path, files.read(path) ?? ""]),
      ]),
    );
    const folder = this.#folders.of(owner);
    const own = ["code/classes", ...jars, "resources"].map((path) => join(folder, path)).filter(existsSync);
    const hasClassFile = (className: string): boolean => existsSync(join(folder, classFileOf(className)));
    const code = { owner, version, classpath: own, sharedJars, requires, failures: unreadable, hasClassFile };
    if (sources.length === 0) return code;
    const { classes, failures } = await this.#compiler.compile(version(), sources, searchPathOf(code));
    return { ...code, classpath: [classes, ...own], failures: new Map([...unreadable, ...failures]) };
  }

  #sharedJars({ packages }: Catalog): string[] {
    const staticJarsOf = (owner: Package): string[] =>
      owner.files
        .paths(STATIC_JARS)
        .filter((path) => ARCHIVE.test(path))
        .map((path) => join(this.#folders.of(owner), path));
    return [...this.#serverJars, ...packages.flatMap(staticJarsOf)];
  }

  #digestOfJars(jars: readonly string[]): string {
    const digest = this.#jarDigests.get(jars) ?? digestOf(jars.values().map((jar) => readFileSync(jar)));
    this.#jarDigests.set(jars, digest);
    return digest;
  }
}

/** Everywhere that a package's class loader looks, after the API. */
export function searchPathOf(code: PackageCode): string[] {
  const visible = new Set([code]);
  for (const one of visible) for (const required of one.requires) visible.add(required);
  return [...code.sharedJars, ...[...visible].flatMap(({ classpath }) => classpath)];
}

/** Of packages that require each other, the one that loads later sees the other. */
function requiredBy(owner: Package, { packages }: Catalog): Package[] {
  const position = packages.indexOf(owner);
  const earlier = position < 0 ? packages : packages.slice(0, position);
  return Object.keys(owner.settings.requires).flatMap(
    (name) =>
      earlier.find((one) => one.name === name) ?? earlier.find((one) => one.settings.name === name) ?? [],
  );
}

function jarsAt(path: string): string[] {
  if (!existsSync(path)) {
    throw problemError("BAD_INPUT", `MILLRACE_JAVA_CLASSPATH names ${path}, which does not exist`);
  }
  if (!statSync(path).isDirectory()) return [resolve(path)];
  const names = readdirSync(path).filter((name) => ARCHIVE.test(name));
  return names.sort().map((name) => resolve(path, name));
}
