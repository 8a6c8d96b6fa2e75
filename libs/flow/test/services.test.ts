import { recordFromPlain, recordToPlain } from "@millrace/values";
import { expect, test } from "vitest";
import {
  defineService,
  Execution,
  environmentOf,
  field,
  Handles,
  Lifetime,
  namespaceOf,
  runOnce,
} from "../src/index.ts";
import { invoke, run } from "./support/flows.ts";

const echo = defineService({
  name: "test:echo",
  summary: "Shows what its handler was given.",
  input: {
    text: field.string(""),
    count: field.integer("", { default: 1, max: 9 }),
    mode: field.choice("", ["Fast", "Slow"], { optional: true }),
    tags: field.stringList("", { optional: true }),
    legacy: field.unsupported("", ["false"]),
  },
  output: { seen: field.string("") },
  run: (input) => ({ seen: JSON.stringify(input) }),
});
const environment = environmentOf({ namespace: namespaceOf([echo]) });

async function call(input) {
  const pipeline = recordFromPlain(input);
  await runOnce(environment, echo.name, pipeline);
  return JSON.parse(recordToPlain(pipeline).seen);
}

test("parameters arrive typed, with defaults for what is blank", async () => {
  const input = { text: 7, count: "", mode: "slow", tags: "one", legacy: "false" };
  expect(await call(input)).toEqual({ text: "7", count: 1, mode: "Slow", tags: ["one"] });
});

test.each([
  [{ text: null }, "Missing Parameter: text"],
  [{ text: {} }, "text must be a string, but is a record"],
  [{ text: "", count: "1.5" }, 'count must be a whole number, but is "1.5"'],
  [{ text: "", count: "10" }, "count must be at most 9"],
  [{ text: "", mode: "x" }, "mode must be one of Fast, Slow"],
  [{ text: "", legacy: "true" }, "the option legacy is not supported"],
])("%j is refused", async (input, message) => {
  await expect(call(input)).rejects.toThrow(message);
});

test("an INVOKE validates against the callee's signature when it asks to", async () => {
  const signature = {
    input: { fields: [{ name: "id", type: "string", dimension: 0 }] },
    output: { reference: "t:gone" },
  };
  const flows = { "test:inner": { steps: [], signature } };
  const messageWith = async (checks, input) =>
    (await run([{ ...invoke("test:inner"), ...checks }], input, { flows })).error?.message;
  expect(await messageWith({}, {})).toBeUndefined();
  expect(await messageWith({ validateInput: true }, {})).toMatch(/^input validation .* \/id is required/);
  expect(await messageWith({ validateOutput: true }, { id: "1" })).toMatch(/^output validation .* t:gone/);
});

test("a handle is its owner's alone, and is released once", async () => {
  const connections = new Handles("connection", "java.sql.Connection");
  const [mine, theirs] = [new Execution(environment), new Execution(environment)];
  const released = [];
  const [kept, closed] = ["kept", "closed"].map((name) =>
    connections.hold(mine.lifetime, name, ({ failed }) => void released.push([name, failed])),
  );
  expect(connections.get(mine, kept)).toBe("kept");
  expect(() => connections.get(theirs, kept)).toThrow("belongs to another call or session");
  connections.withdraw(mine, closed);
  await mine.lifetime.end({ failed: true });
  expect(released).toEqual([["kept", true]]);
  expect(connections.find(mine, kept)).toBeUndefined();
});

test("after one cleanup fails the others undo their work, and the call fails", async () => {
  const lifetime = new Lifetime();
  const endings = [];
  lifetime.onEnd((ending) => void endings.push(ending));
  lifetime.onEnd(() => Promise.reject(new Error("commit refused")));
  await expect(lifetime.end({ failed: false })).rejects.toThrow("commit refused");
  expect(endings).toEqual([{ failed: true }]);
});
