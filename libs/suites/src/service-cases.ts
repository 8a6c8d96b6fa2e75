import { type Catalog, isCallableNode } from "@millrace/packages";
import { DataRecord } from "@millrace/values";
import type { TestCase } from "./model.ts";

/** Each service whose name matches, as a case that passes by not failing. One that cannot be loaded fails. */
export function serviceCases(catalog: Catalog, globs: readonly string[]): TestCase[] {
  const matches = matcherOf(globs);
  return [...catalog.nodeNames()]
    .filter((name) => matches(name) && isCallableNode(catalog.node(name)))
    .sort()
    .map((service) => ({
      suite: service.split(":")[0] ?? "",
      name: service,
      service,
      plan: () => ({ input: new DataRecord() }),
    }));
}

/** `*` stands for any text and `?` for one character. */
export function matcherOf(globs: readonly string[]): (name: string) => boolean {
  const sources = globs.map((glob) =>
    glob
      .replace(/[\\^$.+()[\]{}|]/g, "\\$&")
      .replace(/\*+/g, ".*")
      .replaceAll("?", "."),
  );
  const pattern = new RegExp(`^(?:${sources.join("|")})$`, "su");
  return (name) => pattern.test(name);
}
