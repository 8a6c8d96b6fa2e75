// What a flow pays for a Java service, against a round trip to the same JVM that carries nothing.
import { strictEqual } from "node:assert";
import { flowServiceSettings } from "@millrace/cli/flow-services";
import { configurationFrom, fixedCatalog, openAccess, serverItself } from "@millrace/contracts";
import { silentLog as log } from "@millrace/core";
import { FlowEngine } from "@millrace/engine";
import { JavaHost, PackageFolders } from "@millrace/hosts/java";
import { loadCatalog } from "@millrace/packages";
import { readSettings } from "@millrace/platform";
import { tempFolder } from "@millrace/testing";
import { DataRecord } from "@millrace/values";
import { type Runner, ServiceWorker } from "@millrace/worker";
import { figure, printTable, race } from "./support/figures.ts";

const CALLS = 100;

using folder = tempFolder({
  "code/source/sums.java": `
    import com.wm.data.*;

    public class sums {
      public static void add(IData pipeline) {
        IDataCursor cursor = pipeline.getCursor();
        int total = IDataUtil.getInt(cursor, "total", 0) + IDataUtil.getInt(cursor, "amount", 0);
        IDataUtil.put(cursor, "total", String.valueOf(total));
        cursor.destroy();
      }
    }`,
  "ns/sums/add.yaml": "{kind: java, input: {total: string, amount: string}, output: {total: string}}",
  "ns/sums/once.yaml": "steps: [{invoke: sums:add}]",
  "ns/sums/often.yaml": `steps: [{repeat: ${CALLS}, while: success, steps: [{invoke: sums:add}]}]`,
});

// The parts of a server in one process, but with the Java host in reach.
const settings = readSettings(flowServiceSettings, process.env);
using folders = new PackageFolders();
await using host = new JavaHost(settings, folders, log);
const java: Runner = (node, catalog) => ({
  name: node.name,
  signature: catalog.signatureOf(node),
  run: host.runnerOf(node, catalog),
});
const parts = {
  catalog: fixedCatalog(loadCatalog([folder.path])),
  configuration: configurationFrom({}),
  log,
};
await using worker = new ServiceWorker(settings, { ...parts, runners: { java } });
await using engine = new FlowEngine(settings, { ...parts, access: openAccess, worker });

async function add(service: string, times: number): Promise<void> {
  const input = DataRecord.of({ total: "0", amount: "1" });
  const { pipeline } = await engine.invoke({ service, input, caller: serverItself });
  strictEqual(pipeline?.get("total"), `${times}`);
}

const began = performance.now();
await add("sums:once", 1);
const cold = performance.now() - began;
// The JVM compiles a method fully only after some ten thousand calls.
for (let round = 0; round < 500; round++) await add("sums:often", CALLS);

const [bare = 0, often = 0, once = 0] = await race([
  () => host.bridge.ping(),
  () => add("sums:often", CALLS),
  () => add("sums:once", 1),
]);
const row = (work: string, time: number): string[] => [work, figure(time, 1), figure(time / bare, 1)];
printTable(
  "A Java service from a flow",
  ["Work", "µs", "Ratio"],
  [
    row("A bare round trip to the JVM", bare),
    row("One warm call from a flow", often / CALLS),
    row("A whole flow that makes one call", once),
  ],
);
console.log(`\nThe first call, which starts the JVM, took ${figure(cold)} ms.`);
