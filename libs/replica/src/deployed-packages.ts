import type { CallOptions, PackageRegistry, Release, StoredFile, VersionName } from "@millrace/contracts";
import { type Catalog, createCatalog, memoryFiles, openPackage, type Package } from "@millrace/packages";

export type PackageSource = Pick<PackageRegistry, "listFiles" | "readFiles">;

const BATCH = { bytes: 4 * 1024 * 1024, files: 2000 };
const CALL_TIMEOUT_MS = 30_000;

/** So that a registry which hangs cannot stop a process from following it for good. */
export function timely(): CallOptions {
  return { deadline: Date.now() + CALL_TIMEOUT_MS };
}

/** A deployed package hides one of the same name in a folder, and wins any name that both define. */
export function combine(
  deployed: readonly Package[],
  folders: Catalog,
  disabled: readonly string[],
  id?: string,
): Catalog {
  const served = folders.candidates.filter(({ name }) => !deployed.some((other) => other.name === name));
  return createCatalog(
    [...deployed, ...served].filter(({ name }) => !disabled.includes(name)),
    id,
  );
}

/** Fetches versions from the registry. Packages and files that are still in use are not fetched again. */
export class DeployedPackages {
  readonly #source: PackageSource;
  /** One object for each version, because startup services run when a package is a new object. */
  readonly #packages = new WeakValues<Package>();
  readonly #contents = new WeakValues<Uint8Array>();

  constructor(source: PackageSource) {
    this.#source = source;
  }

  async of({ active }: Release): Promise<Package[]> {
    const packages: Package[] = [];
    for (const { name, version, digest } of active) {
      const key = `${name} ${digest}`;
      packages.push(
        this.#packages.get(key) ?? this.#packages.keep(key, await this.#fetch({ name, version })),
      );
    }
    return packages;
  }

  async #fetch({ name, version }: VersionName): Promise<Package> {
    const listing = await this.#source.listFiles({ name, version }, timely());
    const files = new Map<string, Uint8Array>();
    const missing = listing.filter(({ path, digest }) => {
      const content = this.#contents.get(digest);
      if (content) files.set(path, content);
      return !content;
    });
    for (const batch of batchesOf(missing)) {
      const contents = await this.#source.readFiles({ digests: batch.map(({ digest }) => digest) }, timely());
      for (const [index, { path, digest }] of batch.entries()) {
        files.set(path, this.#contents.keep(digest, contents[index] as Uint8Array));
      }
    }
    return openPackage(name, memoryFiles(`${name} (version ${version})`, files));
  }
}

function* batchesOf(files: readonly StoredFile[]): Iterable<StoredFile[]> {
  let batch: StoredFile[] = [];
  let bytes = 0;
  for (const file of files) {
    if (batch.length > 0 && (bytes + file.size > BATCH.bytes || batch.length === BATCH.files)) {
      yield batch;
      [batch, bytes] = [[], 0];
    }
    batch.push(file);
    bytes += file.size;
  }
  if (batch.length > 0) yield batch;
}

/** A map that forgets a value when nothing else holds it. */
class WeakValues<T extends object> {
  readonly #references = new Map<string, WeakRef<T>>();
  readonly #sweeper = new FinalizationRegistry<string>(
    (key) => this.get(key) ?? this.#references.delete(key),
  );

  get(key: string): T | undefined {
    return this.#references.get(key)?.deref();
  }

  /** Returns the value that the key has from now on, which is an earlier one if that still lives. */
  keep(key: string, value: T): T {
    const earlier = this.get(key);
    if (earlier) return earlier;
    this.#references.set(key, new WeakRef(value));
    this.#sweeper.register(value, key);
    return value;
  }
}
