import { problemError } from "@millrace/core";

/**
 * Names something that a service needs from the process that it runs in, such as a connection pool.
 * It lets every service be a plain value that can be listed and documented without starting anything.
 */
export class Capability<T> {
  /** Completes "this service needs …". */
  readonly description: string;
  declare readonly type?: T;

  constructor(description: string) {
    this.description = description;
  }
}

export class Capabilities {
  readonly #provided = new Map<Capability<unknown>, unknown>();
  readonly #inherited: Capabilities | undefined;

  constructor(inherited?: Capabilities) {
    this.#inherited = inherited;
  }

  provide<T>(capability: Capability<T>, value: T): this {
    this.#provided.set(capability, value);
    return this;
  }

  find<T>(capability: Capability<T>): T | undefined {
    return (this.#provided.get(capability) as T | undefined) ?? this.#inherited?.find(capability);
  }

  need<T>(capability: Capability<T>): T {
    const value = this.find(capability);
    if (value !== undefined) return value;
    throw problemError(
      "UNSUPPORTED",
      `this service needs ${capability.description}, which is not available here`,
    );
  }
}
