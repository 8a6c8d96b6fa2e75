import { expect, test } from "vitest";
import { describeProblem, didYouMean, positionAt, problemOf, runTask, wait } from "../src/index.ts";

test("a problem says where, what and what to try", () => {
  const at = positionAt("a\r\nb\rcd", 6, "submit.yaml");
  const hint = didYouMean("padLef", ["padRight", "padLeft"]);
  expect(
    describeProblem({
      code: "UNKNOWN_SERVICE",
      message: "no such service",
      at,
      service: "a:b",
      step: "/2",
      hint,
    }),
  ).toBe('submit.yaml:3:2: a:b step /2: no such service\n  hint: did you mean "padLeft"?');
});

test("a word that is like no candidate gets no hint", () => {
  expect(didYouMean("loop", ["branch", "sequence"])).toBeUndefined();
});

test("an error that was not thrown on purpose is internal", () => {
  expect(problemOf(new TypeError("x is undefined")).code).toBe("INTERNAL");
});

test("a task makes a promise only if it waits, and can catch what it waited for", async () => {
  function* task(value) {
    try {
      return yield* wait(value);
    } catch (error) {
      return error.message;
    }
  }
  expect(runTask(task("now"))).toBe("now");
  await expect(runTask(task(Promise.reject(new Error("later"))))).resolves.toBe("later");
});
