import type { HostObject } from "./host-object.ts";
import type { JavaNumber } from "./java-number.ts";
import type { List } from "./list.ts";
import type { DataRecord } from "./record.ts";

/** Anything that a pipeline can hold. `undefined` is not a value: it means "no such variable". */
export type Value = string | DataRecord | List | null | boolean | JavaNumber | Date | Uint8Array | HostObject;
