import { createRequire } from "node:module";
import { lazy } from "@millrace/core";
import type Libmime from "libmime";
import type Libqp from "libqp";

const load = createRequire(import.meta.url);

/* Loaded on first use: libmime brings the tables of every charset. */

export const libmime = lazy(() => load("libmime") as typeof Libmime);
export const libqp = lazy(() => load("libqp") as typeof Libqp);
