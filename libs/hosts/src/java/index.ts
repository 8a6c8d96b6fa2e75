export { PackageFolders } from "../package-folders.ts";
export { JavaHost } from "./host.ts";
