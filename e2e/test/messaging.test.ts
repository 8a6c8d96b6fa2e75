import { randomUUID } from "node:crypto";
import { eventually, freePort } from "@millrace/testing";
import { beforeAll, describe, expect, test } from "vitest";
import { millrace, projectRoot } from "../support/command.ts";
import { deliveryOn, json } from "../support/delivery.ts";
import { eachDeployment } from "../support/deployments.ts";
import { ADMIN_PASSWORD } from "../support/server.ts";

eachDeployment((server) => {
  const { post, invoke, entries, awaitEntries } = deliveryOn(server);

  describe("pub.publish", () => {
    const order = (document: object) =>
      invoke("pub.publish:publish", { documentTypeName: "delivery:Order", document, local: "true" });
    const question = { documentTypeName: "delivery:Question", document: { entry: "rye" } };

    test("a serial trigger filters its documents and keeps their order, also through a retry", async () => {
      const diary = randomUUID();
      await order({ diary, entry: "a", total: "5", stumble: "yes" });
      await order({ diary, entry: "b", total: "500" });
      expect((await order({ diary, entry: "c", total: "0" })).status).toBe("noSubscriber");
      expect((await order({ diary, entry: "d", total: "7" })).status).toBe("success");
      expect(await awaitEntries(diary, 3)).toEqual(["a", "large b", "d"]);
    });

    test("a delayed document goes out only if its call succeeds", async () => {
      const diary = randomUUID();
      const failed = await post("/invoke/delivery/publishLater", {
        document: { diary, entry: "a", total: "1" },
        fail: "",
      });
      expect(failed.status).toBe(500);
      await invoke("delivery:publishLater", { document: { diary, entry: "b", total: "1" } });
      expect(await awaitEntries(diary, 1)).toEqual(["b"]);
    });

    test("a request gets its reply at once, later, or not if it is of another type", async () => {
      const reply = { receivedDocument: { entry: "yes, rye" } };
      expect(await invoke("pub.publish:publishAndWait", question)).toMatchObject(reply);
      const { tag } = await invoke("pub.publish:publishAndWait", {
        ...question,
        async: "true",
        waitTime: "30000",
      });
      expect(await invoke("pub.publish:waitForReply", { tag })).toMatchObject(reply);
      const choosy = {
        ...question,
        receiveDocumentTypeName: "delivery:Order",
        waitTime: "300",
        local: "true",
      };
      expect(await invoke("pub.publish:publishAndWait", choosy)).toMatchObject({
        receivedDocument: null,
        status: "requestTimedOut",
      });
    });

    test("a misspelt type is an error", async () => {
      await expect(
        invoke("pub.publish:publish", { documentTypeName: "delivery:Ordr", document: {} }),
      ).rejects.toThrow(/did you mean.*delivery:Order/);
    });
  });

  describe("pub.jms", () => {
    const send = (to: object, string: string, rest: object = {}) =>
      invoke("pub.jms:send", { ...to, JMSMessage: { body: { string }, ...rest } });
    const receive = async (from: object) => (await invoke("delivery:consume", from)).JMSMessage;

    test("a vendor trigger takes what its selector picks, and a consumer gets the rest", async () => {
      const [diary, queue] = [randomUUID(), { destinationName: "delivery.shipments" }];
      for (const region of ["US", "EU"]) await send(queue, `to ${region}`, { properties: { diary, region } });
      expect(await awaitEntries(diary, 1)).toEqual(["to EU"]);
      expect(await receive({ ...queue, messageSelector: `diary = '${diary}'` })).toMatchObject({
        body: { string: "to US" },
      });
    });

    test("a queue goes by priority, and gives again what was not acknowledged", async () => {
      const queue = { destinationName: randomUUID(), acknowledgmentMode: "CLIENT_ACKNOWLEDGE" };
      await send(queue, "plain");
      await send(queue, "urgent", { header: { priority: "9" } });
      expect(await receive(queue)).toMatchObject({
        body: { string: "urgent" },
        header: { JMSRedelivered: false },
      });
      expect(await receive({ ...queue, acknowledge: "" })).toMatchObject({
        body: { string: "urgent" },
        header: { JMSRedelivered: true },
      });
      expect(await receive({ ...queue, acknowledge: "" })).toMatchObject({ body: { string: "plain" } });
      expect(await receive(queue)).toBeNull();
    });

    test("a topic keeps messages for each durable subscriber, and for nobody else", async () => {
      const topic = { destinationName: randomUUID(), destinationType: "TOPIC" };
      const subscribers = ["a", "b", ""].map((durableSubscriberName) => ({
        ...topic,
        durableSubscriberName,
      }));
      for (const subscriber of subscribers) await receive(subscriber);
      await send(topic, "news");
      const received = await Promise.all(subscribers.map(receive));
      expect(received.map((message) => message?.body.string)).toEqual(["news", "news", undefined]);
    });

    test.each(["", "delivery.answers"])(
      "a request gets its reply on the queue '%s'",
      async (destinationNameReplyTo) => {
        const request = { destinationName: "delivery.questions", destinationNameReplyTo, timeout: "30000" };
        const { JMSMessage, JMSReplyMessage } = await invoke("pub.jms:sendAndWait", {
          ...request,
          JMSMessage: { body: { string: "rye" } },
        });
        expect(JMSReplyMessage).toMatchObject({
          body: { string: "yes, rye" },
          header: { JMSCorrelationID: JMSMessage.header.JMSMessageID },
        });
      },
    );
  });

  describe("pub.scheduler", () => {
    test("a task runs, is described, changed, suspended and cancelled", async () => {
      const inputs = { diary: randomUUID(), entry: "tick" };
      const { taskID } = await invoke("pub.scheduler:addRepeatingTask", {
        service: "delivery:note",
        inputs,
        interval: "3600",
      });
      await awaitEntries(inputs.diary, 1);
      await invoke("pub.scheduler:updateRepeatingTask", { taskID, description: "the clock" });
      await invoke("pub.scheduler:suspendTask", { taskID });
      await eventually(async () =>
        expect(await invoke("pub.scheduler:getTaskInfo", { taskID })).toMatchObject({
          type: "repeat",
          description: "the clock",
          execState: "2",
          inputs,
          repeatingTaskInfo: { interval: "3600" },
        }),
      );
      expect((await invoke("pub.scheduler:getTaskIDs")).taskIDs).toContain(taskID);
      await invoke("pub.scheduler:cancelTask", { taskID });
      await expect(invoke("pub.scheduler:resumeTask", { taskID })).rejects.toThrow("there is no task");
      expect(await entries(inputs.diary)).toEqual(["tick"]);
    });

    test.each([
      ["addOneTimeTask", { date: "2001/01/01", time: "00:00:00" }, "would never run"],
      ["addOneTimeTask", { date: "2099/02/30", time: "00:00:00" }, "not a date"],
      ["addOneTimeTask", { date: "2099/02/03", time: "25:00:00" }, "not a time"],
      ["addComplexTask", { hours: ["24"] }, "from 0 to 23"],
      ["addComplexTask", { months: ["2"], daysOfMonth: ["30"] }, "would never run"],
      ["addRepeatingTask", {}, "Missing Parameter: interval"],
      ["addRepeatingTask", { interval: "5", service: "delivery:nothing" }, "no service named"],
    ])("%s refuses %j", async (name, input, words) => {
      await expect(invoke(`pub.scheduler:${name}`, { service: "probe:echo", ...input })).rejects.toThrow(
        words,
      );
    });
  });

  describe("pub.remote", () => {
    const gd = (name: string, input: object) => invoke(`pub.remote.gd:${name}`, input);
    function setAlias(name: string, changes: Partial<URL> = {}) {
      const value = Object.assign(
        new URL(server.url),
        { username: "Administrator", password: ADMIN_PASSWORD },
        changes,
      );
      return server.fetch(`/admin/aliases/remote/${name}`, {
        method: "PUT",
        body: JSON.stringify({ value }),
      });
    }
    beforeAll(async () => void (await setAlias("itself")));

    test("invoke takes the pipeline there and back, with the service's own failure", async () => {
      const call = { $alias: "itself", $service: "probe:respond", text: "a\u0001 <Rügen>\r\n", weight: 1.5 };
      expect(await invoke("pub.remote:invoke", call)).toMatchObject({ ...call, responseString: call.text });
      await expect(invoke("pub.remote:invoke", { ...call, $service: "probe:fail" })).rejects.toThrow(
        "out of Rügen rye",
      );
      await expect(invoke("pub.remote:invoke", { ...call, $alias: "nowhere" })).rejects.toThrow(
        "MILLRACE_REMOTE_NOWHERE",
      );
    });

    test("a chain of transactions is delivered once each, and in order", async () => {
      const diary = randomUUID();
      const request = (tid: string, entry: string) => ({
        tid,
        service: "delivery:note",
        inputs: { diary, entry },
      });
      const { tid: first } = await gd("start", { alias: "itself" });
      const { tid } = await gd("start", { alias: "itself", followtid: first });
      await gd("submit", request(tid, "second"));
      expect((await gd("retrieve", { tid, block: "false" })).results).toBeNull();
      for (const _ of [1, 2]) expect((await gd("invoke", request(first, "first"))).results.count).toBe("1");
      expect((await gd("retrieve", { tid })).results.entries).toEqual(["first", "second"]);
      await gd("end", { tid });
      expect((await gd("getStatus", { tid })).status).toBe("UNKNOWN");
    });

    test("the remote service's failure is the outcome", async () => {
      const { tid } = await gd("start", { alias: "itself" });
      await expect(gd("invoke", { tid, service: "probe:fail" })).rejects.toThrow("out of Rügen rye");
      expect((await gd("getStatus", { tid })).status).toBe("DONE");
    });

    test("a refused login fails the transaction, which is restarted once the alias is mended", async () => {
      await setAlias("mended", { username: "gd-nobody" });
      const { tid } = await gd("start", { alias: "mended" });
      await expect(gd("invoke", { tid, service: "probe:echo", inputs: { a: "1" } })).rejects.toThrow(
        "AccessException",
      );
      expect((await gd("getStatus", { tid })).status).toBe("FAILED");
      await setAlias("mended");
      await gd("restart", { tid });
      expect((await gd("retrieve", { tid })).results).toEqual({ a: "1" });
    });

    test("a request waits for a server that is down", async () => {
      await setAlias("late", { port: `${await freePort()}` });
      const { tid } = await gd("start", { alias: "late" });
      await gd("send", { tid, service: "probe:echo", inputs: { a: "1" } });
      await eventually(
        async () =>
          (await json(server.fetch(`/admin/jobs/${tid}`))).lastError?.includes("ECONNREFUSED") === true,
      );
      await setAlias("late");
      expect((await gd("retrieve", { tid })).results).toEqual({ a: "1" });
    });
  });
});

test("without a server, a service that needs jobs says so", async () => {
  const packages = `${projectRoot}/e2e/packages/Delivery`;
  expect(
    await millrace(["invoke", "delivery:consume", "--packages", packages, "destinationName=q"]),
  ).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("needs the job manager of a running server"),
  });
});
