import { type CodedNode, textIn } from "@millrace/packages";

/** The static method that is a Java service. */
export interface EntryPoint {
  readonly className: string;
  readonly method: string;
}

/** `shop.order:total` is the method `total` of the class `shop.order`, unless the node names another. */
export function entryPointOf({ name, definition }: CodedNode): EntryPoint {
  const named = definition.getRecord("java_data") ?? definition;
  const colon = name.indexOf(":");
  return {
    className: textIn(named, "class") ?? name.slice(0, Math.max(colon, 0)),
    method: textIn(named, "method") ?? name.slice(colon + 1),
  };
}
