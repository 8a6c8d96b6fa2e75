import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { natsOptions } from "@millrace/platform/nats";
import { eventually, freePort, tempFolder, testNats } from "@millrace/testing";
import { connect } from "@nats-io/transport-node";
import { expect, test } from "vitest";
import { projectRoot } from "../support/command.ts";
import { curl } from "../support/ftp.ts";
import { startOneProcess } from "../support/server.ts";

const examples = join(projectRoot, "examples");
const order = (id) => readFileSync(join(examples, "order.xml"), "utf8").replace("PO-1042", id);

test("orders by HTTP, FTP and NATS are stored, and reach a warehouse that was away", async () => {
  const [ftpPort, warehousePort] = [await freePort(), await freePort()];
  await using natsServer = await testNats();
  await using server = await startOneProcess({
    packages: [examples],
    env: {
      MILLRACE_DB_ORDERS: "embedded",
      MILLRACE_FTP_PORT: `${ftpPort}`,
      MILLRACE_NATS_URL: natsServer.url,
      MILLRACE_GLOBAL_DISPATCH_WAREHOUSE: `http://127.0.0.1:${warehousePort}/`,
    },
  });
  const headers = { "content-type": "text/xml", accept: "", authorization: "" };
  const place = async (body) =>
    (await server.fetch("/invoke/dispatch/place", { method: "POST", headers, body })).text();
  const stored = async () => (await (await server.fetch("/invoke/dispatch/orders")).json()).orders;
  const rows = (forwarded) =>
    ["PO-1", "PO-2", "PO-3"].map((id) => ({ id, buyer: "Corner Bakery", total: "339.75", forwarded }));

  expect(await place(order("PO-1"))).toContain('<confirmation order="PO-1" total="339.75">');
  expect(await place(order("PO-1").replace('qty="4"', 'qty="5"'))).toContain(
    "already a different order PO-1",
  );
  expect(await place(order("PO-4").replace('qty="4"', 'qty="0"'))).toContain("@qty");

  using folder = tempFolder({ "order.xml": order("PO-2") });
  await curl(
    ["--upload-file", join(folder.path, "order.xml")],
    [`ftp://127.0.0.1:${ftpPort}/ns/dispatch/place/`],
  );

  await using nats = await connect(natsOptions(natsServer.url));
  await eventually(() => nats.request("millrace.jobs.submit.dispatch.place", order("PO-3")));
  await eventually(async () => expect(await stored()).toEqual(rows("false")));

  const received = new Set();
  await using warehouse = createServer(async (request, response) => {
    received.add((await json(request)).order["@id"]);
    response.end();
  });
  await once(warehouse.listen(warehousePort, "127.0.0.1"), "listening");
  await eventually(async () => expect(await stored()).toEqual(rows("true")));
  expect(received).toEqual(new Set(["PO-1", "PO-2", "PO-3"]));
});
