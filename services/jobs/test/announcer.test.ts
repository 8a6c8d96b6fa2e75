import { once } from "node:events";
import { connect, createServer } from "node:net";
import { pipeline } from "node:stream";
import { silentLog as log } from "@millrace/core";
import { openNats } from "@millrace/platform/nats";
import { eventually, listening, testNats } from "@millrace/testing";
import { DataRecord } from "@millrace/values";
import { expect, test } from "vitest";
import { startAnnouncer } from "../src/nats/announcer.ts";
import { addListener } from "../src/store/change.ts";
import { invocation, jobManagers } from "./support/managers.ts";

const newDeployment = jobManagers();

/** A way to a server that can be cut, and then keeps whoever dials again waiting until it is mended. */
async function relayTo(url: string) {
  let open = Promise.resolve();
  const server = createServer(async (client) => {
    await open;
    pipeline(client, connect(Number(new URL(url).port), "127.0.0.1"), client, () => {});
  });
  const relay = await listening(server);
  return {
    ...relay,
    url: Object.assign(new URL(url), { port: relay.port }).href,
    async cut() {
      const { promise, resolve: mend } = Promise.withResolvers<void>();
      open = promise;
      relay.dropAll();
      await once(server, "connection");
      return mend;
    },
  };
}

test("an outcome arrives whole when NATS is lost just as it is read", async () => {
  const { start, database } = await newDeployment();
  const jobs = await start(() => ({ pipeline: DataRecord.of({ total: "7" }) }));
  const { tid } = await jobs.invoke({ invocation });
  await addListener(database, tid, "outcomes");

  await using server = await testNats();
  await using relay = await relayTo(server.url);
  await using publisher = await openNats(relay.url, log);
  await using subscriber = await openNats(server.url, log);
  const heard: object[] = [];
  subscriber.subscribe("outcomes", (data) => void heard.push(JSON.parse(Buffer.from(data).toString())));
  await subscriber.connection?.flush();

  let mend: (() => void) | undefined;
  const cutting = (sql) => ({
    async query(...statement) {
      const answer = await sql.query(...statement);
      mend ??= await relay.cut();
      setImmediate(mend);
      return answer;
    },
  });
  const store = { transaction: (work) => database.transaction((sql) => work(cutting(sql))) };
  await using announcer = startAnnouncer({ store, log }, publisher);
  announcer.wake();

  await eventually(() => heard.length > 0);
  expect(heard[0]).toMatchObject({ tid, status: "DONE", result: { total: "7" } });
});
