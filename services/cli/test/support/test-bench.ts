import { silentLog } from "@millrace/core";
import { loadCatalog } from "@millrace/packages";
import { readSettings } from "@millrace/platform";
import { findCases, type RunOptions, runCase } from "@millrace/suites";
import { type FileContents, tempFolder } from "@millrace/testing";
import { flowServiceSettings } from "../../src/compose/flow-services.ts";
import { invokerOf } from "../../src/compose/test-bench.ts";
import { startWithoutServer } from "../../src/compose/without-server.ts";

/** A package Shop whose flows have something to mock, to fail on and to leave unrun. */
export const shop: FileContents = {
  "Shop/ns/shop/total.yaml": `
output: {total: string}
steps:
  - invoke: shop.db:price
  - switch: price
    cases:
      - {when: 0, exit: $flow, message: "%sku% has no price"}
      - when: $default
        invoke: pub.math:multiplyInts
        in: {num1: =price, num2: =qty}
        out: {total: =value}
`,
  "Shop/ns/shop/echo.yaml": "steps: []",
  "Shop/ns/shop/cheap.yaml": "steps: [{map: {price: 1}}]",
  "Shop/ns/shop/hang.yaml": "steps: [{repeat: forever, while: success, steps: [{map: {a: 1}}]}]",
};

/** The real engine on these files, in a folder of their own. */
export async function openBench(files: FileContents) {
  const folder = tempFolder({ ...shop, ...files });
  const catalog = loadCatalog([folder.path]);
  const services = await startWithoutServer(readSettings(flowServiceSettings, {}), catalog, silentLog);
  const invoke = invokerOf(services.engine, catalog);
  return {
    folder,
    catalog,
    invoke,
    async run(options: Partial<RunOptions> = {}) {
      const results = [];
      for (const one of findCases(folder.path, catalog))
        results.push(await runCase(one, { invoke, timeoutSeconds: 30, ...options }));
      return results;
    },
    async [Symbol.asyncDispose]() {
      await services[Symbol.asyncDispose]();
      folder[Symbol.dispose]();
    },
  };
}

/** For each case "passed", "skipped", or why it failed. */
export async function verdicts(files: FileContents, options?: Partial<RunOptions>) {
  await using bench = await openBench(files);
  return (await bench.run(options)).map(({ status, message }) => message ?? status);
}
