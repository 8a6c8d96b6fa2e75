import { posix } from "node:path";
import { lazy } from "@millrace/core";
import type { PackageFiles } from "../model/package.ts";
import { folderPrefix } from "./directory-files.ts";

/** Files that are held in memory, by path. Text stands for its UTF-8 bytes. */
export function memoryFiles(location: string, files: ReadonlyMap<string, Uint8Array | string>): PackageFiles {
  const sorted = lazy(() => [...files.keys()].sort());
  return {
    location,
    paths(folder = "") {
      const prefix = folderPrefix(folder);
      return sorted().filter((path) => path.startsWith(prefix));
    },
    read(path) {
      const content = files.get(posix.normalize(path));
      return typeof content === "string" ? Buffer.from(content) : content;
    },
  };
}
