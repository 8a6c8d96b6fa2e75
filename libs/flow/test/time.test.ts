import { Cancellation, defaultLimits } from "@millrace/core";
import { expect, test } from "vitest";
import {
  block,
  branch,
  drop,
  exit,
  invoke,
  labelled,
  link,
  loop,
  note,
  repeat,
  run,
  sequence,
  set,
} from "./support/flows.ts";

const slow = invoke("test:sleep", [set("ms", "30")]);

test.each([
  { kind: "INVOKE", step: slow },
  { kind: "SEQUENCE on DONE", step: sequence("done", slow, note("no")) },
  { kind: "BRANCH", step: branch("on", labelled("a", slow)) },
  { kind: "LOOP", step: loop("list", undefined, slow, note("no")) },
  { kind: "REPEAT", step: repeat("-1", "success") },
  { kind: "REPEAT in its back-off", step: { ...repeat("-1", "success"), backoff: "3600" } },
])("$kind fails when its timeout has passed", async ({ step }) => {
  const { error, notes } = await run([{ ...step, timeout: "%limit%" }], {
    on: "a",
    list: ["1"],
    limit: "0.01",
  });
  expect(error).toMatchObject({
    code: "TIMED_OUT",
    errorType: "com.wm.lang.flow.FlowTimeoutException",
    step: "/0",
  });
  expect(notes).toEqual([]);
});

test("a timeout lets the running service finish and FINALLY run, and can be caught outside", async () => {
  const flows = { "test:slow": [slow, note("finished")] };
  const timed = {
    ...sequence("failure", block("try", invoke("test:slow")), block("finally", note("a"), note("b"))),
    timeout: "0.01",
  };
  const { notes, error } = await run([block("try", timed), block("catch", note("caught"))], {}, { flows });
  expect([notes, error]).toEqual([["finished", "a", "b", "caught"], undefined]);
});

test.each(["0", ""])("a timeout of %j is none", async (timeout) => {
  expect((await run([{ ...slow, timeout }])).error).toBeUndefined();
});

test("REPEAT waits its back-off between runs, and lets others run meanwhile", async () => {
  const cancellation = new Cancellation();
  setImmediate(() => cancellation.cancel());
  const step = { ...repeat("5", "success", note("run")), backoff: "3600" };
  const { notes, error } = await run([step], {}, { execution: { cancellation } });
  expect([notes, error.code]).toEqual([["run"], "CANCELLED"]);
});

test.each([
  { what: "REPEAT", steps: [repeat("-1", "failure", block("try", repeat("-1", "success")), block("catch"))] },
  { what: "recursion", steps: [sequence("done", invoke("test:main"), invoke("test:main"))] },
])("an endless $what starves nobody, and no step absorbs its cancellation", async ({ steps }) => {
  const cancellation = new Cancellation();
  // The timer can only fire if the flow lets go of the event loop.
  setTimeout(() => cancellation.cancel(), 20);
  expect((await run(steps, {}, { execution: { cancellation } })).error.code).toBe("CANCELLED");
});

test("recursion goes as deep as the limit, and the error past it names the limit", async () => {
  const countDown = [
    branch("a", labelled("1", exit("$flow"))),
    invoke("test:add", [set("b", "-1")], [link("sum", "a"), drop("sum")]),
    sequence(
      "success",
      sequence("failure", loop("once", undefined, invoke("test:main", [set("once", ["x"])]))),
    ),
  ];
  const { callDepth } = defaultLimits;
  expect((await run(countDown, { a: `${callDepth}`, once: ["x"] })).error).toBeUndefined();
  const { error } = await run(countDown, { a: `${callDepth + 1}`, once: ["x"] });
  expect(error).toMatchObject({
    code: "LIMIT_EXCEEDED",
    message: "the call depth limit of 1000 calls was passed",
  });
});

test("an observer sees every step that runs, and an interceptor may answer for a missing service", async () => {
  const seen = [];
  const observer = ({ id }, proceed) => seen.push(id) && proceed();
  const interceptor = ({ service, pipeline }, proceed) =>
    service.name === "erp:post" ? void pipeline.set("mocked", "yes") : proceed();
  const steps = [sequence("failure", { ...note("off"), disabled: true }, invoke("erp:post"))];
  const { pipeline } = await run(steps, {}, { execution: { observer, interceptor } });
  expect([seen, pipeline]).toEqual([["/0", "/0/1"], { mocked: "yes" }]);
});
