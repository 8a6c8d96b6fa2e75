import { defineService, field } from "@millrace/flow";
import { DataRecord, HostObject, type Portable, textOf, type Value } from "@millrace/values";
import { describeOnce } from "../support/describe-once.ts";
import { optional } from "../support/parameters.ts";

export class Hashtable extends HostObject {
  static readonly tag = "hashtable";
  readonly javaClass = "java.util.Hashtable";
  readonly entries: Map<string, Value>;

  constructor(entries: Iterable<[string, Value]> = []) {
    super();
    this.entries = new Map(entries);
  }

  override toPortable(): Portable {
    return { tag: Hashtable.tag, state: DataRecord.from(this.entries) };
  }

  override toString(): string {
    return describeOnce(this, DataRecord.from(this.entries));
  }
}

const kind = {
  noun: "a hashtable",
  javaClass: "java.util.Hashtable",
  is: (value: Value) => value instanceof Hashtable,
};
const hashtable = field.instance("The hashtable.", kind);
const key = field.string("The key. Letter case counts.");

export const hashtableServices = [
  defineService({
    name: "pub.hashtable:createHashtable",
    summary: "Makes an empty hashtable.",
    input: {},
    output: { hashtable },
    run: () => ({ hashtable: new Hashtable() }),
  }),
  defineService({
    name: "pub.hashtable:put",
    summary: "Sets the value of a key in a hashtable.",
    input: { hashtable, key, value: field.object("The value. It cannot be null.") },
    output: {},
    run(input) {
      input.hashtable.entries.set(input.key, input.value);
    },
  }),
  defineService({
    name: "pub.hashtable:get",
    summary: "Gives the value of a key in a hashtable.",
    input: { hashtable, key },
    output: { value: field.object("The value, or null.") },
    run: (input) => ({ value: input.hashtable.entries.get(input.key) ?? null }),
  }),
  defineService({
    name: "pub.hashtable:containsKey",
    summary: "Tells whether a hashtable has a key.",
    input: { hashtable, key },
    output: { containsKey: field.boolean("The answer.") },
    run: (input) => ({ containsKey: input.hashtable.entries.has(input.key) }),
  }),
  defineService({
    name: "pub.hashtable:remove",
    summary: "Removes a key from a hashtable.",
    input: { hashtable, key },
    output: { value: field.object("The value that it had, or null.") },
    run(input) {
      const value = input.hashtable.entries.get(input.key) ?? null;
      input.hashtable.entries.delete(input.key);
      return { value };
    },
  }),
  defineService({
    name: "pub.hashtable:listKeys",
    summary: "Lists the keys of a hashtable.",
    input: { hashtable },
    output: { keys: field.stringList("The keys, in the order in which they were added.") },
    run: (input) => ({ keys: [...input.hashtable.entries.keys()] }),
  }),
  defineService({
    name: "pub.hashtable:size",
    summary: "Counts the keys of a hashtable.",
    input: { hashtable },
    output: { size: field.integer("The count.") },
    run: (input) => ({ size: input.hashtable.entries.size }),
  }),
  defineService({
    name: "pub.string:lookupDictionary",
    summary: "Gives the string that a key has in a hashtable.",
    input: {
      hashtable: field.instance("A hashtable, or a record.", {
        ...kind,
        is: (value) => value instanceof Hashtable || value instanceof DataRecord,
      }),
      key: field.string("The key. Letter case counts.", optional),
    },
    output: { value: field.string("The value, or null.") },
    examples: [{ input: { hashtable: { DE: "Germany" }, key: "DE" }, output: { value: "Germany" } }],
    run(input) {
      const entries = input.hashtable instanceof Hashtable ? input.hashtable.entries : input.hashtable;
      const value = input.key === undefined ? null : (entries.get(input.key) ?? null);
      return { value: value === null ? null : textOf(value) };
    },
  }),
];
