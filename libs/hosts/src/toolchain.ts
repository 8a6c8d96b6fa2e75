export { cachedFolder } from "./cache.ts";
export { findJdk, type Jdk } from "./java/jdk.ts";
