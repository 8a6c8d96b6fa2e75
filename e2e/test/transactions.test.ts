import { randomUUID } from "node:crypto";
import { status as grpcStatus } from "@grpc/grpc-js";
import { beforeAll, describe, expect, test } from "vitest";
import { millrace } from "../support/command.ts";
import { deliveryOn, json } from "../support/delivery.ts";
import { eachDeployment, sharedDeployment } from "../support/deployments.ts";
import { callGrpc } from "../support/grpc.ts";
import { ADMIN_PASSWORD, basicLogin } from "../support/server.ts";

const TX_EXCEPTION = "com.wm.app.b2b.client.TXException";
const ASYNC = { prefer: "respond-async" };
const CLERK = { authorization: basicLogin("tx-clerk", "a long password") };

eachDeployment((server) => {
  const { post, invoke, start, submit, status, outcome, job, entries, awaitEntries } = deliveryOn(server);
  const events = async (tid: string) => (await job(tid)).audit.map(({ event }: { event: string }) => event);
  beforeAll(
    async () => void (await json(post("/admin/users", { name: "tx-clerk", password: "a long password" }))),
  );

  describe("/tx", () => {
    test("a transaction runs once, answers every repeat alike, and is gone once ended", async () => {
      const input = { diary: randomUUID(), entry: "order" };
      const started = await server.fetch("/tx", { method: "POST" });
      const { tid } = await json(started);
      expect([started.status, started.headers.get("location")]).toEqual([201, `/tx/${tid}`]);
      expect(await status(tid)).toEqual({ tid, status: "NEW", attempts: 0 });

      const repeats = [1, 2, 3, 4].map(() => json(post(`/tx/${tid}/invoke/delivery/note`, input)));
      for (const reply of await Promise.all(repeats)) expect(reply.count).toBe("1");
      expect(await status(tid)).toMatchObject({
        status: "DONE",
        attempts: 1,
        result: { entries: ["order"] },
      });
      expect((await post(`/tx/${tid}/invoke/delivery/note`, { ...input, entry: "other" })).status).toBe(422);

      expect((await server.fetch(`/tx/${tid}`, { method: "DELETE" })).status).toBe(204);
      expect((await server.fetch(`/tx/${tid}`)).status).toBe(404);
      expect((await post(`/tx/${tid}/invoke/delivery/note`, input)).status).toBe(404);
      expect(await entries(input.diary)).toEqual(["order"]);
      expect(await events(tid)).toEqual(["opened", "accepted", "started", "done", "ended"]);
    });

    test("a service's own failure is the outcome, and is not retried", async () => {
      const diary = randomUUID();
      const tid = await start({ retries: 5 });
      for (const _ of [1, 2]) {
        const reply = await post(`/tx/${tid}/invoke/delivery/refuse`, { diary });
        expect([reply.status, await reply.json()]).toMatchObject([500, { $error: "no such customer" }]);
      }
      expect(await status(tid)).toMatchObject({
        status: "DONE",
        attempts: 1,
        error: { $error: "no such customer" },
      });
      expect(await entries(diary)).toEqual(["refused"]);
    });

    test("the retry limit fails a transaction, and a restart gives it its retries anew", async () => {
      const tid = await submit(
        "delivery:flaky",
        { diary: randomUUID(), failures: "3" },
        await start({ retries: 1 }),
      );
      expect(await outcome(tid)).toMatchObject({
        status: "FAILED",
        reason: "retries",
        attempts: 2,
        error: { $errorType: TX_EXCEPTION, $error: expect.stringContaining("the warehouse is offline") },
      });
      await json(post(`/tx/${tid}/restart`));
      expect(await outcome(tid)).toMatchObject({ status: "DONE", attempts: 4, result: { count: "4" } });
      expect((await post(`/tx/${tid}/restart`)).status).toBe(409);
    });

    test("the time to live fails a transaction that is retrying, and one that was never used", async () => {
      const [diary, unused] = [randomUUID(), await start({ ttlSeconds: 0.5 })];
      const tid = await submit("delivery:flaky", { diary, failures: "999" }, await start({ ttlSeconds: 1 }));
      expect(await outcome(tid)).toMatchObject({ status: "FAILED", reason: "expired" });
      const late = await post(`/tx/${unused}/invoke/delivery/note`, { diary: unused, entry: "late" });
      expect([late.status, await late.json()]).toMatchObject([500, { $errorType: TX_EXCEPTION }]);
      expect(await entries(unused)).toEqual([]);
    });

    test("a chain runs in its own order, whatever the order of submission", async () => {
      const diary = randomUUID();
      const tids: string[] = [];
      for (const _ of "abcde") tids.push(await start({ follows: tids.at(-1) }));
      for (const index of [4, 2, 3, 1])
        await submit("delivery:note", { diary, entry: `${index}` }, tids[index]);
      expect(await entries(diary)).toEqual([]);
      await submit("delivery:note", { diary, entry: "0" }, tids[0]);
      expect((await outcome(tids[4] as string)).result.entries).toEqual(["0", "1", "2", "3", "4"]);
    });

    test("only its owner and administrators may use a transaction", async () => {
      const [tid, clerks] = [await start(), (await json(post("/tx", {}, CLERK))).tid];
      for (const [headers, want] of [
        [CLERK, 403],
        [{ authorization: "" }, 401],
      ] as const) {
        const replies = await Promise.all([
          server.fetch(`/tx/${tid}`, { headers }),
          server.fetch(`/tx/${tid}`, { headers, method: "DELETE" }),
          post(`/tx/${tid}/restart`, {}, headers),
          post(`/tx/${tid}/invoke/probe/open`, {}, headers),
          post("/tx", { follows: tid }, headers),
          post(`/tx/${clerks}/invoke/probe/guarded`, {}, headers),
          server.fetch("/admin/jobs", { headers }),
        ]);
        expect(replies.map((reply) => reply.status)).toEqual(replies.map(() => want));
      }
      expect((await status(clerks)).status).toBe("NEW");
    });

    test.each([
      [{ ttlSeconds: 0 }, "ttlSeconds"],
      [{ ttlSeconds: "soon" }, "ttlSeconds"],
      [{ retries: 1.5 }, "retries"],
      [{ follows: "nothing" }, "to follow"],
      [{ tid: "mine" }, "UUID"],
      [{ remote: "partner" }, "remote"],
    ])("%j is refused", async (terms, words) => {
      const reply = await post("/tx", terms);
      expect([reply.status, await reply.text()]).toEqual([400, expect.stringContaining(words)]);
    });
  });

  describe("/invoke", () => {
    test("an Idempotency-Key belongs to one user, service and input", async () => {
      const key = { "idempotency-key": randomUUID() };
      const input = { diary: randomUUID(), entry: "order" };
      const replies = await Promise.all(
        [1, 2, 3, 4].map(() => json(post("/invoke/delivery/note", input, key))),
      );
      expect(replies.map(({ count }) => count)).toEqual(["1", "1", "1", "1"]);
      expect((await post("/invoke/delivery/note", { ...input, entry: "other" }, key)).status).toBe(422);
      expect((await json(post("/invoke/delivery/note", input, { ...key, ...CLERK }))).count).toBe("2");
      expect((await post("/invoke/probe/echo", {}, key)).status).toBe(200);
    });

    test("a repeat gets the response that the flow set", async () => {
      const key = { "idempotency-key": randomUUID() };
      for (const _ of [1, 2]) {
        const reply = await post("/invoke/probe/respond", { text: "a,b" }, key);
        expect([reply.status, await reply.text()]).toEqual([201, "a,b"]);
      }
    });

    test("Prefer: respond-async answers before the service has", async () => {
      const [diary, until] = [randomUUID(), randomUUID()];
      const accepted = await post("/invoke/delivery/gate", { diary, until }, ASYNC);
      const { tid } = await json(accepted);
      expect([accepted.status, accepted.headers.get("location")]).toEqual([202, `/tx/${tid}`]);
      await awaitEntries(diary, 1);
      expect((await status(tid)).status).toBe("PENDING");
      await invoke("delivery:note", { diary: until, entry: "go" });
      expect((await outcome(tid)).status).toBe("DONE");
    });

    test("an unknown service is refused at once, and an unreadable body fails its job", async () => {
      expect((await post("/invoke/delivery/nothing", {}, ASYNC)).status).toBe(404);
      const broken = { method: "POST", body: "<order><line></order>" };
      const xml = { "content-type": "text/xml" };
      const keyed = await server.fetch("/invoke/probe/echo", {
        ...broken,
        headers: { ...xml, "idempotency-key": randomUUID() },
      });
      expect(keyed.status).toBe(400);
      const { tid } = await json(
        server.fetch("/invoke/probe/echo", { ...broken, headers: { ...xml, ...ASYNC } }),
      );
      expect(await outcome(tid)).toMatchObject({ status: "FAILED", reason: "rejected" });
    });

    test("a large body is stored and run whole", async () => {
      const text = "Rügen ".repeat(400_000);
      expect((await outcome(await submit("probe:echo", { text }))).result.text === text).toBe(true);
    });
  });

  describe("gRPC", () => {
    const call = (method: string, request: object) => callGrpc(server.url, `Transactions/${method}`, request);

    test("start, submit, get, invoke again and end", async () => {
      const { tid } = await call("Start", { ttlSeconds: 60 });
      const request = { service: "delivery:note", fields: { diary: randomUUID(), entry: "order" } };
      await call("Submit", { tid, request });
      const done = await call("Get", { tid, waitSeconds: 30 });
      expect(done).toMatchObject({
        status: "DONE",
        attempts: 1,
        result: { json: expect.stringContaining('"count":"1"') },
      });
      expect(await call("Invoke", { tid, request })).toEqual(done);
      await call("End", { tid });
      await expect(call("Get", { tid })).rejects.toMatchObject({ code: grpcStatus.NOT_FOUND });
    });

    test("a failure is in the transaction, which can be restarted", async () => {
      const { tid } = await call("Start", { retries: 0 });
      const request = { service: "delivery:flaky", fields: { diary: randomUUID(), failures: "1" } };
      expect(await call("Invoke", { tid, request })).toMatchObject({
        status: "FAILED",
        error: { errorType: TX_EXCEPTION },
      });
      await call("Restart", { tid });
      expect(await call("Get", { tid, waitSeconds: 30 })).toMatchObject({ status: "DONE", attempts: 2 });
    });

    test("Invoker takes an idempotency key", async () => {
      const fields = { diary: randomUUID(), entry: "order" };
      const request = { service: "delivery:note", fields, idempotencyKey: randomUUID() };
      for (const _ of [1, 2]) await callGrpc(server.url, "Invoker/Invoke", request);
      expect(await entries(fields.diary)).toEqual(["order"]);
    });
  });
});

describe("the command", () => {
  const server = sharedDeployment("one process");
  const { start, submit, status, outcome, entries } = deliveryOn(server);

  test("millrace jobs lists, shows, retries and cancels", async () => {
    const jobs = (...args: string[]) =>
      millrace(["jobs", ...args, "--url", server.url], { env: { MILLRACE_ADMIN_PASSWORD: ADMIN_PASSWORD } });
    const diary = randomUUID();
    const refused = await submit("delivery:refuse", { diary });
    const stuck = await submit("delivery:gate", { diary: randomUUID(), until: randomUUID() });
    const follower = await submit("probe:echo", {}, await start({ follows: stuck }));
    await outcome(refused);

    const [listed, shown, unknown] = await Promise.all([
      jobs("--errors", "--service", "delivery:ref*"),
      jobs("show", refused),
      jobs("show", "nothing"),
    ]);
    expect(listed.stdout).toMatch(
      new RegExp(`${refused} +DONE \\(error\\) +delivery:refuse .*no such customer`),
    );
    expect(shown.stdout).toMatch(/accepted.*\n.*started.*\n.*done.*no such customer/);
    expect(unknown).toMatchObject({ code: 1, stderr: expect.stringContaining("there is no transaction") });

    const [retried] = await Promise.all([jobs("retry", refused, refused), jobs("cancel", stuck)]);
    await outcome(/copied to (\S+)/.exec(retried.stdout)?.[1] ?? "");
    expect(await entries(diary)).toEqual(["refused", "refused"]);
    expect(await status(stuck)).toMatchObject({ status: "FAILED", reason: "cancelled" });
    expect((await outcome(follower)).status).toBe("DONE");
  });
});
