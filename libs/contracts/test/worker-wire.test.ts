import { DataRecord, decodeBinary, encodeBinary, HostObject, List } from "@millrace/values";
import { expect, test } from "vitest";
import { workerFromWire, workerOnWire } from "../src/index.ts";

const copied = (message) => decodeBinary(encodeBinary(message));

class Cursor extends HostObject {
  javaClass = "a.Cursor";
}

test("changes come back into the records that were sent, and what was replaced stays whole", async () => {
  const served = workerOnWire({
    async run({ pipeline }) {
      pipeline.get("lines").items[0].set("state", "changed");
      pipeline
        .set("result", DataRecord.of({ n: "new" }))
        .set("again", pipeline.get("cursor"))
        .delete("lines");
      return { pipeline, holds: "nothing" };
    },
  });
  const worker = workerFromWire({ run: async (call) => copied(await served.run(copied(call))) });
  const [line, result, cursor] = [new DataRecord(), DataRecord.of({ n: "old" }), new Cursor()];
  const pipeline = DataRecord.of({ lines: new List("record", [line]), result, cursor });

  expect((await worker.run({ pipeline })).pipeline).toBe(pipeline);
  expect(pipeline.keys()).toEqual(["result", "cursor", "again"]);
  expect([line.get("state"), result.get("n"), pipeline.get("result").get("n")]).toEqual([
    "changed",
    "old",
    "new",
  ]);
  expect(pipeline.get("again")).toBe(cursor);
});
