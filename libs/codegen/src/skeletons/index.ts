import { cSkeleton } from "./c.ts";
import { javaSkeleton } from "./java.ts";
import type { Outline, Skeleton } from "./skeleton.ts";
import { typescriptSkeleton } from "./typescript.ts";

export { outlineOf, type Skeleton } from "./skeleton.ts";

/** Each writes a service that runs as it is, and answers with empty outputs. */
export const skeletonGenerators = {
  c: cSkeleton,
  java: javaSkeleton,
  typescript: typescriptSkeleton,
} satisfies Record<string, (outline: Outline) => Skeleton>;
