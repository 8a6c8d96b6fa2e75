import { recordFromPlain, recordToPlain } from "@millrace/values";
import { expect, test } from "vitest";
import { builtins } from "../src/index.ts";
import { invoke, withoutServer } from "./support/invoke.ts";

test("no two built-ins share a name", () => {
  expect(new Set(builtins.map(({ name }) => name)).size).toBe(builtins.length);
});

for (const { name, spec } of builtins) {
  for (const [position, example] of (spec.examples ?? []).entries()) {
    test(`${name}: ${example.note ?? `example ${position + 1}`}`, async () => {
      const running = invoke(name, example.input, { environment: { capabilities: withoutServer() } });
      if ("error" in example) return await expect(running).rejects.toThrow(example.error);
      const pipeline = await running;
      const named = Object.fromEntries(Object.keys(example.output).map((key) => [key, pipeline[key]]));
      expect(named).toEqual(recordToPlain(recordFromPlain(example.output)));
    });
  }
}
