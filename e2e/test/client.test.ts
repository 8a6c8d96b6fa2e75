import { randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import {
  AccessException,
  ConnectionException,
  Context,
  DeliveryException,
  Document,
  IllegalRequestException,
  TContext,
  type TContextOptions,
} from "@millrace/client";
import { eventually, freePort, tempFolder } from "@millrace/testing";
import { describe, expect, onTestFinished, test } from "vitest";
import { deliveryOn } from "../support/delivery.ts";
import { sharedDeployment } from "../support/deployments.ts";
import { ADMIN_PASSWORD } from "../support/server.ts";

interface Diary {
  "delivery:note": { input: { diary: string; entry: string }; output: { count: string } };
}

const server = sharedDeployment("one process");
const { entries, awaitEntries, job } = deliveryOn(server);
const login = () => ({ url: server.url, user: "Administrator", password: ADMIN_PASSWORD });
const deadUrl = async () => `http://127.0.0.1:${await freePort()}`;

describe("Context", () => {
  test("invokes, with types and with a key, and submits", async () => {
    const context = new Context<Diary>(login());
    const input = { diary: randomUUID(), entry: "a" };
    const options = { idempotencyKey: randomUUID() };
    for (const _ of [1, 2]) expect((await context.invoke("delivery:note", input, options)).count).toBe("1");
    const tid = await context.submit("delivery:note", input);
    expect(await context.retrieve(tid)).toMatchObject({ count: "2" });
    expect(await context.status(tid)).toMatchObject({ status: "DONE" });
  });

  test("sends XML, and gets the pipeline even if the flow set a response", async () => {
    const context = new Context(login());
    expect(JSON.stringify(await context.invoke("wire:xml", new Document("<a>Rügen</a>")))).toContain("Rügen");
    expect(
      await context.invoke("probe:respond", { text: "a" }, { idempotencyKey: randomUUID() }),
    ).toMatchObject({ text: "a" });
  });

  test("tells the kinds of error apart", async () => {
    const call = (service: string, changes = {}) =>
      new Context({ ...login(), ...changes }).invoke(service, {});
    await expect(call("probe:fail")).rejects.toMatchObject({
      name: "ServiceException",
      message: "out of Rügen rye",
    });
    await expect(call("probe:nothing")).rejects.toThrow(IllegalRequestException);
    await expect(call("probe:echo", { user: undefined })).rejects.toThrow(AccessException);
    await expect(call("probe:echo", { url: await deadUrl() })).rejects.toThrow(ConnectionException);
  });
});

describe("TContext", () => {
  function newStore() {
    const folder = tempFolder();
    onTestFinished(() => folder[Symbol.dispose]());
    const jobDir = join(folder.path, "jobs");
    const open = (options?: Partial<TContextOptions>) =>
      TContext.open({ ...login(), jobDir, backoffSeconds: 0.01, ...options });
    return { jobDir, open, folder };
  }

  test("start, invoke and end leave only the log", async () => {
    const { open, jobDir } = newStore();
    await using context = await open();
    const tid = await context.startTx();
    const input = { diary: randomUUID(), entry: "a" };
    for (const _ of [1, 2])
      expect(await context.invokeTx(tid, "delivery:note", input)).toMatchObject({ count: "1" });
    await expect(context.submitTx(tid, "probe:echo", {})).rejects.toThrow(IllegalRequestException);
    await context.endTx(tid);
    expect(context.getTxStatus(tid)).toBe("UNKNOWN");
    await eventually(() => expect(readdirSync(jobDir)).toEqual(["tx.log"]));
    expect((await job(tid)).ended).toBe(true);
    expect(readFileSync(join(jobDir, "tx.log"), "utf8")).toMatch(
      /started.*submitted.*accepted.*finished.*ended/s,
    );
  });

  test("a chain that was stored while the server was down is delivered in order by the next client", async () => {
    const { open } = newStore();
    const diary = randomUUID();
    const wanted = Array.from({ length: 20 }, (_, index) => `${index}`);
    const before = await open({ url: await deadUrl() });
    let follows: string | undefined;
    for (const entry of wanted) {
      follows = await before.startTx({ follows });
      await before.sendTx(follows, "delivery:note", { diary, entry });
    }
    await before.close();

    await using after = await open();
    expect(await awaitEntries(diary, wanted.length)).toEqual(wanted);
    await eventually(() => after.transactions().length === 0);
  });

  test("a transaction may follow one that only the server knows, or one that is long gone", async () => {
    const [diary, until] = [randomUUID(), randomUUID()];
    const follows = await new Context(login()).submit("delivery:gate", { diary, until });
    await using context = await newStore().open();
    const tid = await context.startTx({ follows });
    await context.submitTx(tid, "delivery:note", { diary, entry: "next" });
    await eventually(async () => (await job(tid)).service);
    expect(await job(tid)).toMatchObject({ follows, blocked: true });
    await context.invokeTx(await context.startTx({ follows: randomUUID() }), "delivery:note", {
      diary: until,
      entry: "go",
    });
    expect(await context.retrieveTx(tid)).toMatchObject({ entries: ["begun", "next"] });
  });

  test("the service runs once although every other answer is lost", async () => {
    const seen = new Set<string>();
    const losing: typeof fetch = async (url, init) => {
      const response = await fetch(url, init);
      if (seen.has(`${url}`)) return response;
      seen.add(`${url}`);
      throw new Error("the answer was lost");
    };
    await using context = await newStore().open({ fetch: losing });
    const diary = randomUUID();
    await context.invokeTx(await context.startTx(), "delivery:note", { diary, entry: "a" });
    expect([await entries(diary), seen.size]).toEqual([["a"], 3]);
  });

  test.each([
    [{ retries: 2 }, "retries"],
    [{ ttlSeconds: 0.2 }, "expired"],
  ])("with %j an outage fails the transaction, and a restart delivers it", async (terms, reason) => {
    const { open } = newStore();
    const before = await open({ url: await deadUrl() });
    const tid = await before.startTx(terms);
    await expect(before.invokeTx(tid, "probe:echo", { a: "1" })).rejects.toMatchObject({
      name: "TXException",
      reason,
    });
    await before.close();

    await using after = await open();
    // So short a time to live may run out again on a busy machine.
    await eventually(async () => {
      await after.restartTx(tid);
      expect(await after.retrieveTx(tid)).toEqual({ a: "1" });
    });
  });

  test("the server's retry limit, a service's failure and a refusal each have their error", async () => {
    await using context = await newStore().open();
    const input = { diary: randomUUID(), failures: "1" };
    const tid = await context.startTx({ retries: 0 });
    const failure = await context.invokeTx(tid, "delivery:flaky", input).catch((error) => error);
    expect([failure.isExceededRetries(), failure.isHeuristicFailure()]).toEqual([true, false]);
    await context.restartTx(tid);
    expect(await context.retrieveTx(tid)).toMatchObject({ count: "2" });

    await expect(context.invokeTx(await context.startTx(), "probe:fail", {})).rejects.toMatchObject({
      name: "ServiceException",
    });
    await using stranger = await newStore().open({ user: undefined });
    await expect(stranger.invokeTx(await stranger.startTx(), "probe:echo", {})).rejects.toThrow(
      AccessException,
    );
  });

  test("a job store that fails disables the context until it is reset", async () => {
    const { open, jobDir, folder } = newStore();
    await using context = await open();
    rmSync(jobDir, { recursive: true });
    await expect(context.startTx()).rejects.toThrow(DeliveryException);
    mkdirSync(jobDir);
    await expect(context.startTx()).rejects.toThrow(DeliveryException);
    await context.resetJobMgr();
    const tid = await context.startTx();

    folder.write({ [`jobs/${tid}.json`]: "{" });
    await expect(open()).rejects.toThrow(`${tid}.json is damaged`);
  });
});
