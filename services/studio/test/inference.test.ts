import { parseYamlNode } from "@millrace/packages";
import { expect, test } from "vitest";
import { pipelineBefore } from "../src/pipeline/inference.ts";
import { pathsOf } from "../src/pipeline/variables.ts";

const output = { fields: [{ name: "price", type: "string", dimension: 0 }] };
const known = {
  services: new Map([["a:price", { name: "a:price", signature: { input: {}, output } }]]),
  records: new Map(),
};

const flow = parseYamlNode(
  `input: { lines: [{ sku: string }], spare: string }
steps:
  - loop: lines
    collect: prices
    steps:
      - invoke: a:price
        out: { prices: =price }
        drop: [price, spare]
  - branch:
      - { when: "%a% = 1", map: { left: =prices } }
      - { when: $default, map: { right: =prices } }
  - { invoke: "a:price", disabled: true }
  - map: {}
`,
  { name: "a:flow", package: "A", file: "ns/a/flow.yaml" },
);

test.each([
  { sees: "the flow's input", at: "/0", want: "lines[] spare lines/sku" },
  { sees: "one element of a loop's list", at: "/0/0", want: "lines spare $iteration lines/sku" },
  { sees: "what a loop collected, and not what it dropped", at: "/1", want: "lines[] prices[] lines/sku" },
  { sees: "nothing of another case of its branch", at: "/1/1", want: "lines[] prices[] lines/sku" },
  {
    sees: "every case, and nothing of a disabled step",
    at: "/3",
    want: "lines[] prices[] left[] right[] lines/sku",
  },
])("a step sees $sees", ({ at, want }) => {
  const paths = pathsOf(pipelineBefore(flow, at, known), known.records);
  expect(paths.map(({ path, field }) => path + "[]".repeat(field.dimension)).join(" ")).toBe(want);
});
