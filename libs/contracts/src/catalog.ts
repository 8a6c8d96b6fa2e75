import type { MaybePromise } from "@millrace/core";
import { Capability } from "@millrace/flow";
import type { Catalog } from "@millrace/packages";

/** The packages in use, kept up to date in each process: from watched folders, or from the registry. */
export interface LiveCatalog {
  readonly current: Catalog;
  /** The catalog that a call in another process began on; `current` if that one cannot be had. */
  at(id: string): MaybePromise<Catalog>;
  /** Returns the function that stops listening. */
  onChange(listener: (catalog: Catalog) => void): () => void;
}

/** The packages that this process serves from folders. */
export interface ServedFolders extends LiveCatalog {
  readonly roots: readonly string[];
  /** Reloads at once the packages that hold these files, and any that are known to have changed. */
  reload(files?: readonly string[]): void;
}

export function fixedCatalog(catalog: Catalog): LiveCatalog {
  return { current: catalog, at: () => catalog, onChange: () => () => {} };
}

/** The packages that the running call began on. */
export const catalogCapability = new Capability<Catalog>("the loaded packages");
