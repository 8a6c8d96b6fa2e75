import { problemError } from "@millrace/core";
import { type Catalog, loadCatalog } from "@millrace/packages";
import { requireFolders } from "./command-line.ts";

/** For commands that have nothing to do without a package. */
export function packagesIn(folders: readonly string[]): Catalog {
  requireFolders(folders);
  const catalog = loadCatalog(folders);
  if (catalog.candidates.length > 0) return catalog;
  throw problemError("NOT_FOUND", `there are no packages in ${folders.join(", ")}`, {
    hint: "a package is a folder that holds ns/, package.yaml or manifest.v3; unpack any zip files first",
  });
}
