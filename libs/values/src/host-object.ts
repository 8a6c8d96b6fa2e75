import type { Value } from "./value.ts";

/** How a host object crosses to another process, where a reviver for its tag rebuilds it. */
export interface Portable {
  readonly tag: string;
  readonly state: Value;
}

/** A value that flows pass around but cannot look into: an XML node, a stream, a connection. */
export abstract class HostObject {
  /** The class that the value has on the vendor's server. */
  abstract readonly javaClass: string;

  /** An object without this method crosses as its class and text alone. */
  toPortable?(): Portable;

  toString(): string {
    return this.javaClass;
  }
}

/** A host object that this process cannot rebuild. It crosses the next wire unchanged. */
export class ForeignObject extends HostObject {
  readonly javaClass: string;
  readonly text: string;
  readonly portable: Portable;

  constructor(javaClass: string, text: string, portable: Portable) {
    super();
    this.javaClass = javaClass;
    this.text = text;
    this.portable = portable;
  }

  override toPortable(): Portable {
    return this.portable;
  }

  override toString(): string {
    return this.text;
  }
}

export type Reviver = (state: Value) => HostObject;
