import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { projectRoot } from "../support/command.ts";
import { eachDeployment } from "../support/deployments.ts";

const fixtures = join(projectRoot, "e2e/bench/fixtures");

eachDeployment((server) => {
  test("the Orders package acknowledges an order", async () => {
    const answer = await server.fetch("/invoke/bench.orders/acknowledge", {
      method: "POST",
      headers: { "content-type": "text/xml", accept: "" },
      body: readFileSync(join(fixtures, "order.xml")),
    });
    expect((await answer.text()).trim()).toBe(readFileSync(join(fixtures, "ack.xml"), "utf8").trim());
  });
});
