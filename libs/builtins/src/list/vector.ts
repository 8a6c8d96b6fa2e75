import { defineService, field, serviceError } from "@millrace/flow";
import { HostObject, javaClassOf, List, type Portable, type Value } from "@millrace/values";
import { describeOnce } from "../support/describe-once.ts";
import { optional, withoutNulls } from "../support/parameters.ts";

/** A list that grows in place, so adding to it in a loop copies nothing. */
export class Vector extends HostObject {
  static readonly tag = "vector";
  readonly javaClass = "java.util.Vector";
  readonly list: List;

  constructor(items: Value[] = []) {
    super();
    this.list = new List("object", items);
  }

  override toPortable(): Portable {
    return { tag: Vector.tag, state: this.list };
  }

  override toString(): string {
    return describeOnce(this, this.list);
  }
}

const vectorKind = {
  noun: "a vector",
  javaClass: "java.util.Vector",
  is: (value: Value) => value instanceof Vector,
};

export const vectorServices = [
  defineService({
    name: "pub.list:addItemToVector",
    summary: "Adds items to a vector, which grows without being copied.",
    input: {
      vector: field.instance("The vector. Without it, a new one.", vectorKind, optional),
      item: field.object("An item to add.", optional),
      itemList: field.list("More items, added after `item`.", optional),
      addNulls: field.boolean("Whether nulls are added too.", { default: false }),
    },
    output: { vector: field.instance("The same vector.", vectorKind) },
    run({ vector = new Vector(), itemList, addNulls }, _caller, pipeline) {
      for (const item of [pipeline.get("item"), ...(itemList?.items ?? [])]) {
        if (item !== undefined && (item !== null || addNulls)) vector.list.items.push(item);
      }
      return { vector };
    },
  }),
  defineService({
    name: "pub.list:vectorToArray",
    summary: "Copies the items of a vector into a list.",
    input: {
      vector: field.instance("The vector.", vectorKind, optional),
      stronglyType: field.boolean("Whether the result is a list of the items' type, which they must share.", {
        default: false,
      }),
    },
    output: { array: field.list("The items; null without a vector.") },
    run({ vector, stronglyType }) {
      if (!vector) return { array: null };
      const items = [...vector.list.items];
      if (!stronglyType) return { array: new List("object", items) };
      const classes = new Set(withoutNulls(items).map(javaClassOf));
      if (classes.size > 1)
        throw serviceError(`the vector holds items of several types: ${[...classes].join(", ")}`);
      return { array: List.from(items) };
    },
  }),
];
