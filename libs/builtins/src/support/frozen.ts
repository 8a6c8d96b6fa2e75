import { decodeBinary, encodeBinary, type Value } from "@millrace/values";
import { builtinRevivers } from "../revivers.ts";

/** A value as bytes that share nothing with it, for keeping beyond the call. */
export function freeze(value: Value): Uint8Array {
  // The copy lets go of the writer's larger buffer.
  return new Uint8Array(encodeBinary(value));
}

export function thaw(frozen: Uint8Array): Value {
  // Decoded bytes are views, which a flow could change.
  return decodeBinary(Buffer.from(frozen), builtinRevivers) as Value;
}
