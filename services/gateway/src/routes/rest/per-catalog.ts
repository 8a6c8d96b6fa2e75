import type { LiveCatalog } from "@millrace/contracts";
import type { Catalog } from "@millrace/packages";

/** A value that is computed when it is first needed, and again after the packages have changed. */
export function perCatalog<T>(live: LiveCatalog, compute: (catalog: Catalog) => T): () => T {
  let known: { catalog: Catalog; value: T } | undefined;
  return () => {
    const catalog = live.current;
    if (known?.catalog !== catalog) known = { catalog, value: compute(catalog) };
    return known.value;
  };
}
