import { recordFromPlain } from "@millrace/values";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { compileSelector } from "../src/messaging/selector.ts";

const message = recordFromPlain({
  header: { JMSType: "order", JMSPriority: 4, JMSDeliveryMode: 2 },
  properties: { region: "EU", total: "250", rush: true, note: "10% o'clock", größe: "9" },
});

test.each([
  ["", true],
  ["region = 'EU' and JMSType = 'order'", true],
  ["region = 'eu'", false],
  ["total > 99 AND total * 2 - 100 = 4e2", true],
  ["größe < 10", true],
  ["total NOT BETWEEN 1 AND 250", false],
  ["region IN ('US', 'EU')", true],
  ["rush AND NOT (JMSPriority >= 5 OR rush = FALSE)", true],
  ["JMSDeliveryMode = 'PERSISTENT'", true],
  ["note LIKE '1_!% %''c%k' ESCAPE '!'", true],
  ["note LIKE '10'", false],
  ["region LIKE 'E%U%U'", false],
  ["absent IS NULL AND region IS NOT NULL", true],
  ["NOT absent = 1", false],
  ["absent NOT IN ('a')", false],
  ["absent = 1 OR region = 'EU'", true],
  ["region > 1", false],
])("%s is %s", (selector, want) => {
  expect(compileSelector(selector)(message)).toBe(want);
});

test.each([
  "region =",
  "region = 'EU",
  "(rush",
  "region EU",
  "region NOT = 'a'",
  'region = "EU"',
  "(".repeat(5000),
])("mistake %# is refused", (selector) =>
  expect(() => compileSelector(selector)).toThrow("the message selector"),
);

test("LIKE agrees with a regular expression", async () => {
  const text = (...units: string[]) => fc.string({ unit: fc.constantFrom(...units), maxLength: 7 });
  const agrees = fc.property(text("a", "b", "%", "_"), text("a", "b"), (pattern, note) => {
    const expression = new RegExp(`^${pattern.replaceAll("%", ".*").replaceAll("_", ".")}$`);
    return (
      compileSelector(`note LIKE '${pattern}'`)(recordFromPlain({ properties: { note } })) ===
      expression.test(note)
    );
  });
  await fc.assert(agrees, { numRuns: 1000 });
});
