// The engine without HTTP: steps against hand-written code, and how the time grows with an order.
import { deepStrictEqual } from "node:assert";
import { builtins } from "@millrace/builtins";
import { parseXml } from "@millrace/documents";
import { compileFlow, Execution, environmentOf, Frame, namespaceOf, type Step } from "@millrace/flow";
import { type FlowNode, loadCatalog } from "@millrace/packages";
import { DataRecord, formatDouble, List, recordToPlain } from "@millrace/values";
import { figure, printTable, race } from "./support/figures.ts";
import { fixtures, orders, ordersOfSize, requireReply, type Workload } from "./support/workloads.ts";

const namespace = namespaceOf(builtins);
const environment = environmentOf({ namespace });
const flow = loadCatalog([fixtures]).node("bench.orders:acknowledge") as FlowNode;

type Run = (pipeline: DataRecord) => Promise<Execution> | Execution;

function compiled(steps: readonly Step[]): Run {
  const service = compileFlow({ ...flow, steps }, namespace);
  return (pipeline) => {
    const execution = new Execution(environment);
    const pending = Frame.root(execution).invoke(service, pipeline);
    return pending instanceof Promise ? pending.then(() => execution) : execution;
  };
}

/** What the flow does between reading the XML and writing it, with the same number format. */
function byHand(pipeline: DataRecord): void {
  const order = pipeline.getRecord("document")?.getRecord("PO") as DataRecord;
  let total = 0;
  const lines = ((order.get("Item") as List).items as DataRecord[]).map((item) => {
    const amount = Number(item.get("Qty")) * Number(item.get("Price"));
    total += amount;
    return new DataRecord()
      .set("sku", (item.get("Sku") as string).toUpperCase())
      .set("amount", formatDouble(amount))
      .set("review", amount > 100 ? "yes" : "no");
  });
  const ack = new DataRecord()
    .set("@order", order.get("@id") ?? null)
    .set("buyer", order.get("Buyer") ?? null)
    .set("line", new List("record", lines))
    .set("total", formatDouble(total));
  pipeline.set("reply", new DataRecord().set("Ack", ack));
}

const [reading, mapping, whole] = [flow.steps.slice(0, 1), flow.steps.slice(1, -2), flow.steps].map(
  compiled,
) as [Run, Run, Run];
const parsed = DataRecord.of({ node: parseXml(orders.body) });
await reading(parsed);
const [viaFlow, viaHand] = [parsed.copy(), parsed.copy()];
await mapping(viaFlow);
byHand(viaHand);
deepStrictEqual(recordToPlain(viaFlow).reply, recordToPlain(viaHand).reply);

async function answering(workload: Workload): Promise<() => unknown> {
  const answer = (): ReturnType<Run> => whole(DataRecord.of({ node: parseXml(workload.body) }));
  requireReply(workload, String((await answer()).response.body), "the flow");
  return answer;
}

const [steps = 0, hand = 0, usual = 0, small = 0, large = 0] = await race([
  () => mapping(parsed.copy()),
  () => byHand(parsed.copy()),
  await answering(orders),
  await answering(ordersOfSize(200)),
  await answering(ordersOfSize(2000)),
]);
printTable(
  "The engine alone",
  ["Work", "µs", "Ratio"],
  [
    ["Mapping 20 lines, by hand in TypeScript", figure(hand, 1), ""],
    ["The same as flow steps", figure(steps, 1), figure(steps / hand, 1)],
    ["XML to XML, 20 lines", figure(usual, 1), ""],
    ["200 lines", figure(small), ""],
    ["2,000 lines", figure(large), figure(large / small, 1)],
  ],
);
