import { createRequire } from "node:module";
import { lazy } from "@millrace/core";
import type * as Yaml from "yaml";

/** Loaded on first use: a server that has only flow.xml packages never needs it. */
export const yamlLibrary = lazy(() => createRequire(import.meta.url)("yaml") as typeof Yaml);
