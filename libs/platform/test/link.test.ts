import { Cancellation, problemError, silentLog } from "@millrace/core";
import { eventually, freePort } from "@millrace/testing";
import { ByteStream, DataRecord, ForeignObject, HostObject, JavaNumber, List } from "@millrace/values";
import { describe, expect, test } from "vitest";
import { dial, gate, proxyTo, serve } from "./support/link.ts";

const problemFrom = (call) => call.then(() => expect.unreachable()).catch((error) => error.problem);
const echo = { echo: (request) => request };

describe("a call", () => {
  test("carries values both ways, for methods that wait and methods that do not", async () => {
    const { port } = dial([await serve({ ...echo, later: async (request) => request })]);
    const pipeline = DataRecord.of({
      total: new JavaNumber("BigDecimal", "1.10"),
      at: new Date(5),
      lines: new List("record"),
      bytes: Buffer.from([0, 255]),
    });
    for (const reply of [await port.echo({ pipeline }), await port.later({ pipeline })])
      expect([...reply.pipeline]).toEqual([...pipeline]);
    expect(await port.echo(undefined)).toBeUndefined();
  });

  test("gets its own reply among thousands", async () => {
    const { port } = dial([await serve(echo)]);
    const numbers = Array.from({ length: 5000 }, (_, number) => number);
    expect(await Promise.all(numbers.map((number) => port.echo(number)))).toEqual(numbers);
  });

  test("fails with the callee's problem, whole", async () => {
    const details = { hint: "h", at: { line: 2, column: 3 }, errorType: "a.B", retryable: true, step: "/1" };
    const { port } = dial([
      await serve({ fail: () => Promise.reject(problemError("CONFLICT", "no", details)) }),
    ]);
    expect(await problemFrom(port.fail({}))).toEqual({ code: "CONFLICT", message: "no", ...details });
  });

  test("leaves the stack trace of a bug in the callee's log", async () => {
    const logged = [];
    const log = { ...silentLog, error: ({ err }) => logged.push(err) };
    const { port } = dial([await serve({ bug: () => null.x, odd: () => new Map() }, { log })]);
    expect((await problemFrom(port.bug({}))).code).toBe("INTERNAL");
    expect((await problemFrom(port.odd({}))).code).toBe("INTERNAL");
    expect(logged).toEqual([expect.any(TypeError), expect.any(TypeError)]);
  });

  test.each(["missing", "constructor", "toString", "value"])("cannot reach %s", async (method) => {
    const { port } = dial([await serve({ value: 1 })]);
    expect((await problemFrom(port[method]({}))).code).toBe("UNSUPPORTED");
  });

  test("hands on its options", async () => {
    const look = (_, { traceparent, affinity, deadline }) => ({ traceparent, affinity, deadline });
    const { port } = dial([await serve({ look })]);
    const deadline = Date.now() + 3_600_000;
    const seen = await port.look({}, { traceparent: "00-t", affinity: "k", deadline });
    expect(seen).toEqual({ traceparent: "00-t", affinity: "k", deadline: expect.closeTo(deadline, -5) });
  });

  test("can call back, to any depth, and gets the callback's failure", async () => {
    const { port } = dial([await serve({ down: (depth, { callback }) => callback(depth - 1) })]);
    const callback = async (depth) => (depth === 0 ? "" : `${depth}${await port.down(depth, { callback })}`);
    expect(await port.down(4, { callback })).toBe("321");
    const refuse = () => Promise.reject(problemError("FORBIDDEN", "no"));
    expect((await problemFrom(port.down(1, { callback: refuse }))).code).toBe("FORBIDDEN");
  });

  test.each([
    { how: "cancelled", code: "CANCELLED", options: () => ({ cancellation: new Cancellation() }) },
    { how: "past its deadline", code: "TIMED_OUT", options: () => ({ deadline: Date.now() + 500 }) },
  ])("that is $how stops in the callee", async ({ code, options }) => {
    const held = gate();
    const { port } = dial([await serve({ ...echo, hold: held.method })]);
    await port.echo(1);
    const given = options();
    const failure = problemFrom(port.hold({}, given));
    await eventually(() => held.calls.length === 1);
    given.cancellation?.cancel();
    expect((await failure).code).toBe(code);
    await eventually(() => held.calls[0].options.cancellation.reason !== undefined);
  });

  test("stops in the callee when its caller is gone", async () => {
    const held = gate();
    const dialled = dial([await serve({ hold: held.method })]);
    const failure = problemFrom(dialled.port.hold({}));
    await eventually(() => held.calls.length === 1);
    dialled[Symbol.dispose]();
    expect((await failure).code).toBe("UNAVAILABLE");
    await eventually(() => held.calls[0].options.cancellation.reason !== undefined);
  });
});

describe("a payload", () => {
  test("of the largest body crosses, and holds up no small call", async () => {
    const { port } = dial([await serve(echo)]);
    const bytes = Buffer.alloc(64 * 1024 * 1024, "0123456");
    const order = [];
    const large = port.echo(bytes).finally(() => order.push("large"));
    await port.echo("small").finally(() => order.push("small"));
    expect(bytes.equals(await large)).toBe(true);
    expect(order).toEqual(["small", "large"]);
  });

  test("that is cancelled on its way never starts", async () => {
    const held = gate();
    const { port } = dial([await serve({ ...echo, hold: held.method })]);
    await port.echo(1);
    const cancellation = new Cancellation();
    const failure = problemFrom(port.hold(Buffer.alloc(32 * 1024 * 1024), { cancellation }));
    await port.echo(2);
    cancellation.cancel();
    expect((await failure).code).toBe("CANCELLED");
    await port.echo(Buffer.alloc(1024 * 1024));
    expect(held.calls).toEqual([]);
  });

  test("takes in a stream that is still arriving, but not an endless one", async () => {
    async function* chunks(count, size) {
      for (let sent = 0; sent < count; sent++) yield Buffer.alloc(size, `${sent}`);
    }
    const open = ([count, size]) => DataRecord.of({ all: List.from([new ByteStream(chunks(count, size))]) });
    const { port } = dial([await serve({ open }, { bodyBytes: 1 })]);
    const [stream] = (await port.open([3, 2])).get("all").items;
    expect(`${await stream.readAll()}`).toBe("001122");
    expect((await problemFrom(port.open([Infinity, 1 << 20]))).code).toBe("LIMIT_EXCEEDED");
  });

  test("has its host objects revived", async () => {
    class Node extends HostObject {}
    const revivers = new Map([["node", () => new Node()]]);
    const { port } = dial([await serve({ check: (value) => value instanceof Node }, { revivers })]);
    expect(await port.check(new ForeignObject("a.Node", "", { tag: "node", state: null }))).toBe(true);
  });
});

describe("replicas", () => {
  const named = (name, options) => serve({ who: () => name }, options);
  const ask = (port, count) => Promise.all(Array.from({ length: count }, () => port.who({})));

  test("share the calls", async () => {
    const dialled = dial([await named("a"), await named("b")]);
    await eventually(() => dialled.replicas === 2);
    expect((await ask(dialled.port, 10)).sort().join("")).toBe("aaaaabbbbb");
  });

  test("can all be asked at once", async () => {
    const dialled = dial([await named("a"), await serve({}), await named("b")]);
    await eventually(() => dialled.replicas === 3);
    expect((await dialled.askEach("test.who", {})).sort()).toEqual(["a", "b"]);
  });

  test("are found as they appear under a name, and kept while the lookup fails", async () => {
    const port = await freePort();
    await named("a", { port });
    await named("b", { port, host: "127.0.0.2" });
    let addresses = ["127.0.0.1"];
    let failures = 0;
    const resolve = async () => addresses ?? Promise.reject(new Error(`no answer ${++failures}`));
    const dialled = dial([`engines:${port}`], { resolve });
    expect(await ask(dialled.port, 2)).toEqual(["a", "a"]);
    addresses = ["127.0.0.1", "127.0.0.2"];
    await eventually(() => dialled.replicas === 2);
    addresses = undefined;
    await eventually(() => failures > 0);
    expect((await ask(dialled.port, 2)).sort()).toEqual(["a", "b"]);
  });

  test("are waited for, and reached again after a restart", async () => {
    const number = await freePort();
    const { port } = dial([`localhost:${number}`]);
    const early = port.who({});
    const first = await named("first", { port: number });
    expect(await early).toBe("first");
    await first.drain(1);
    const between = port.who({});
    await named("second", { port: number });
    expect(await between).toBe("second");
  });

  test("that never come up fail a call as one that is safe to repeat", async () => {
    const { port } = dial([`127.0.0.1:${await freePort()}`], { settings: { clusterWaitSeconds: 0.05 } });
    expect(await problemFrom(port.who({}))).toMatchObject({
      code: "UNAVAILABLE",
      retryable: true,
      errorType: "java.net.ConnectException",
    });
  });

  test("drain under load without failing or repeating a call", async () => {
    const runs = [];
    const work = (name) => ({
      run: (id) => new Promise((resolve) => setTimeout(() => resolve(runs.push([name, id])), id % 5)),
    });
    const [leaving, staying] = [await serve(work("leaving")), await serve(work("staying"))];
    const { port } = dial([leaving, staying]);
    let [sent, stop] = [0, false];
    const clients = Array.from({ length: 32 }, async () => {
      while (!stop) await port.run(sent++);
    });
    await eventually(() => runs.filter(([name]) => name === "leaving").length > 100);
    await leaving.drain(30);
    stop = true;
    await Promise.all(clients);
    expect(runs.map(([, id]) => id).sort((a, b) => a - b)).toEqual([...Array(sent).keys()]);
  });

  test("send the whole of a large last answer before they close", async () => {
    const held = gate();
    const server = await serve({ hold: held.method });
    const reply = dial([server]).port.hold({});
    await eventually(() => held.calls.length === 1);
    const drained = server.drain(30);
    held.calls[0].resolve(Buffer.alloc(20_000_000));
    expect((await reply).length).toBe(20_000_000);
    await drained;
  });

  test.each([
    { fate: "is cut off", strike: ({ proxy }) => proxy.cut() },
    { fate: "falls silent", strike: ({ proxy }) => proxy.freeze() },
    { fate: "runs out of time to drain", strike: ({ server }) => server.drain(0) },
  ])("never repeat a call whose replica $fate", async ({ strike }) => {
    const [held, spare] = [gate(), gate()];
    const server = await serve({ hold: held.method });
    const proxy = await proxyTo(server);
    const sparePort = await freePort();
    const dialled = dial([proxy, `127.0.0.1:${sparePort}`], { settings: { clusterSilenceSeconds: 2 } });
    const failure = problemFrom(dialled.port.hold({}));
    await eventually(() => held.calls.length === 1);
    await serve({ hold: spare.method }, { port: sparePort });
    await strike({ proxy, server });
    expect(await failure).toMatchObject({ errorType: "millrace.ConnectionLost", retryable: false });
    expect(spare.calls).toEqual([]);
  });

  test.each(["caller", "callee"])("refuse more calls than the %s allows", async (side) => {
    const held = gate();
    const limited = (name) => (side === name ? { settings: { clusterMaxCalls: 2 } } : {});
    const { port } = dial([await serve({ hold: held.method }, limited("callee"))], limited("caller"));
    const admitted = [port.hold({}), port.hold({})];
    await eventually(() => held.calls.length === 2);
    expect(await problemFrom(port.hold({}))).toMatchObject({ code: "OVERLOADED", retryable: true });
    for (const call of held.calls) call.resolve("done");
    expect(await Promise.all(admitted)).toEqual(["done", "done"]);
  });
});

describe("affinity", () => {
  /** A replica that holds each key from `use` until `end`. */
  function holder(name, options) {
    const keys = new Set();
    const holdings = {
      holds: (key) => keys.has(key),
      continues: ({ again }) => again,
      isBusy: () => keys.size > 0,
    };
    const use = (_, { affinity }) => keys.add(affinity) && name;
    const end = (_, { affinity }) => keys.delete(affinity) && name;
    return serve({ use, end }, { holdings, ...options });
  }
  const keys = Array.from({ length: 60 }, (_, number) => `key ${number}`);
  const useAll = ({ port }, some = keys) => Promise.all(some.map((affinity) => port.use({}, { affinity })));

  test("brings a key to one replica from any caller, and keeps it there when another is added", async () => {
    const third = await freePort();
    const targets = [await holder("a"), await holder("b"), `127.0.0.1:${third}`];
    const [one, other, late] = [dial(targets), dial(targets.toReversed()), dial(targets)];
    await eventually(() => one.replicas === 2 && other.replicas === 2);
    const [places, othersPlaces] = await Promise.all([useAll(one), useAll(other)]);
    expect(othersPlaces).toEqual(places);
    expect(new Set(places)).toEqual(new Set(["a", "b"]));

    await holder("c", { port: third });
    await eventually(() => one.replicas === 3 && late.replicas === 3);
    expect(await useAll(one)).toEqual(places);
    expect(await useAll(late)).toEqual(places);
    expect(
      await useAll(
        one,
        keys.map((key) => `new ${key}`),
      ),
    ).toContain("c");
  });

  test("lets begun work finish on a draining replica, while the key's new work moves", async () => {
    const servers = { a: await holder("a"), b: await holder("b") };
    const dialled = dial(Object.values(servers));
    await eventually(() => dialled.replicas === 2);
    const [{ port }, options] = [dialled, { affinity: "session" }];
    const home = await port.use({}, options);
    const drained = servers[home].drain(30);
    expect(await port.use({}, options)).not.toBe(home);
    expect(await port.use({ again: true }, options)).toBe(home);
    expect(await port.end({ again: true }, options)).toBe(home);
    await drained;
    expect(await port.end({ again: true }, options)).not.toBe(home);
  });
});
