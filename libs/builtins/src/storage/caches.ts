import { defineService, type Frame, field, type InputOf } from "@millrace/flow";
import { decodeBinary, encodeBinary, List, type Value } from "@millrace/values";
import { optional, withoutNulls } from "../support/parameters.ts";
import { Space, type WriteOptions } from "./space.ts";

const DEFAULT_SECONDS = 86_400;
const seconds = field.integer("", { default: DEFAULT_SECONDS, min: 1 });

const cacheInput = {
  cacheManagerName: field.string("With `cacheName`, it names the cache."),
  cacheName: field.string("The cache. It is made on first use."),
};
const key = field.object("The key: text or any other value.");
const value = field.object("The value.");
const elementInput = { ...cacheInput, key };
const useLoader = field.unsupported("A cache has no loader. Put what is missing.", ["false"]);
const useWriter = field.unsupported("A cache has no writer. Write to the other system in the flow.", [
  "false",
]);

const slotOf = (cacheKey: Value): string => Buffer.from(encodeBinary(cacheKey)).toString("base64");

class Cache {
  readonly space: Space;
  readonly #name: string;
  readonly #caller: Frame;

  constructor({ cacheManagerName, cacheName }: InputOf<typeof cacheInput>, caller: Frame) {
    this.space = new Space(caller, "cache", cacheManagerName, cacheName);
    this.#name = cacheName;
    this.#caller = caller;
  }

  get(cacheKey: Value): Promise<Value> {
    return this.space.read(slotOf(cacheKey));
  }

  put(cacheKey: Value, content: Value, expected?: WriteOptions["expected"]): ReturnType<Space["write"]> {
    const variable = `cache.${this.#name}.seconds`;
    const ttlMs = 1000 * seconds.read(this.#caller.execution.environment.globals(variable), variable);
    return this.space.write(slotOf(cacheKey), content, { ttlMs, expected });
  }

  remove(cacheKey: Value): Promise<boolean> {
    return this.space.remove(slotOf(cacheKey));
  }
}

const put = defineService({
  name: "pub.cache:put",
  summary: "Puts a copy of a value into a cache.",
  notes:
    "All replicas share a cache, and it outlasts a restart. An element expires a day after it was put, or after as many seconds as the global variable `cache.<cacheName>.seconds` says.",
  input: { ...elementInput, value, useWriter },
  output: {},
  async run(input, caller) {
    await new Cache(input, caller).put(input.key, input.value);
  },
});

const putAll = defineService({
  name: "pub.cache:putAll",
  summary: "Puts several values into a cache.",
  input: { ...cacheInput, elements: field.recordListOf("What to put.", { key, value }) },
  output: {},
  async run(input, caller) {
    const cache = new Cache(input, caller);
    for (const element of input.elements) await cache.put(element.key, element.value);
  },
});

const get = defineService({
  name: "pub.cache:get",
  summary: "Reads a value from a cache.",
  input: { ...elementInput, useLoader },
  output: { value: field.object("Null if there is none, or it has expired.") },
  examples: [
    { input: { cacheManagerName: "shop", cacheName: "rates", key: "EUR" }, output: { value: null } },
  ],
  run: async (input, caller) => ({ value: await new Cache(input, caller).get(input.key) }),
});

const getAll = defineService({
  name: "pub.cache:getAll",
  summary: "Reads several values from a cache.",
  input: { ...cacheInput, keys: field.list("Their keys."), useLoader },
  output: { elements: field.recordListOf("One for each key. A missing value is null.", { key, value }) },
  async run(input, caller) {
    const cache = new Cache(input, caller);
    const elements = [];
    for (const one of input.keys.items) elements.push({ key: one, value: await cache.get(one) });
    return { elements };
  },
});

const getKeys = defineService({
  name: "pub.cache:getKeys",
  summary: "Lists the keys in a cache.",
  input: {
    ...cacheInput,
    excludeExpiredKeys: field.boolean(
      "Makes no difference, as an element is gone when it expires.",
      optional,
    ),
  },
  output: { keys: field.list("The keys.") },
  async run(input, caller) {
    const slots = await new Cache(input, caller).space.keys();
    const keys = slots.map((slot) => decodeBinary(Buffer.from(slot, "base64")) as Value);
    return { keys: new List("object", keys) };
  },
});

const containsKey = defineService({
  name: "pub.cache:containsKey",
  summary: "Tells whether a cache has a key.",
  input: elementInput,
  output: { found: field.boolean("Whether it has.") },
  run: async (input, caller) => ({ found: (await new Cache(input, caller).get(input.key)) !== null }),
});

const removed = field.boolean("Whether an element was removed.");

const remove = defineService({
  name: "pub.cache:remove",
  summary: "Removes an element from a cache.",
  input: { ...elementInput, useWriter },
  output: { removed },
  run: async (input, caller) => ({ removed: await new Cache(input, caller).remove(input.key) }),
});

const removeAll = defineService({
  name: "pub.cache:removeAll",
  summary: "Removes several elements from a cache.",
  input: { ...cacheInput, keys: field.list("Their keys. Without it, all.", optional), useWriter },
  output: {},
  async run(input, caller) {
    const cache = new Cache(input, caller);
    if (!input.keys) await cache.space.clear();
    for (const one of withoutNulls(input.keys?.items)) await cache.remove(one);
  },
});

const clearCache = defineService({
  name: "pub.cache.admin:clearCache",
  summary: "Empties a cache.",
  input: cacheInput,
  output: { status: field.string("`Success`."), message: field.string("How many elements there were.") },
  async run(input, caller) {
    const count = await new Cache(input, caller).space.clear();
    return { status: "Success", message: `Elements removed from ${input.cacheName}: ${count}` };
  },
});

const swaps = (
  [
    ["putIfAbsent", "Puts a value into a cache only if its key is not there.", "absent"],
    ["replaceIfKeyExists", "Puts a value into a cache only if its key is there.", "present"],
  ] as const
).map(([name, summary, expected]) =>
  defineService({
    name: `pub.cache.atomic:${name}`,
    summary,
    input: { ...elementInput, value },
    output: {
      keyExists: field.boolean("Whether the key was there."),
      oldValue: field.object("The value that it had.", optional),
    },
    async run(input, caller) {
      const { written, previous } = await new Cache(input, caller).put(input.key, input.value, expected);
      return { keyExists: written === (expected === "present"), oldValue: previous ?? undefined };
    },
  }),
);

const replace = defineService({
  name: "pub.cache.atomic:replace",
  summary: "Replaces a value in a cache only if it is still the expected one.",
  input: { ...elementInput, oldValue: field.object("The expected value."), newValue: value },
  output: { replaced: field.boolean("Whether it was.") },
  async run(input, caller) {
    const { written } = await new Cache(input, caller).put(input.key, input.newValue, {
      value: input.oldValue,
    });
    return { replaced: written };
  },
});

const removeIfEqual = defineService({
  name: "pub.cache.atomic:remove",
  summary: "Removes an element from a cache only if it has the expected value.",
  input: { ...elementInput, value },
  output: { removed },
  async run(input, caller) {
    const { written } = await new Cache(input, caller).put(input.key, null, { value: input.value });
    return { removed: written };
  },
});

export const cacheServices = [
  put,
  putAll,
  get,
  getAll,
  getKeys,
  containsKey,
  remove,
  removeAll,
  clearCache,
  ...swaps,
  replace,
  removeIfEqual,
];
