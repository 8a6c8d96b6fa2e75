import type { CallbackOptions } from "@millrace/contracts";
import type { MaybePromise } from "@millrace/core";

export type AnyCallOptions = CallbackOptions<unknown, unknown>;

/** A method of any port. */
export type PortMethod = (request: unknown, options?: AnyCallOptions) => MaybePromise<unknown>;

/** A port whose methods are made on first use, since an interface has no list of them at run time. */
export function portOf<Port extends object>(makeMethod: (name: string) => PortMethod | undefined): Port {
  const made: Record<string, PortMethod | undefined> = Object.create(null);
  return new Proxy(made, {
    get(_, name) {
      // `then` would make the port pass for a promise.
      if (typeof name !== "string" || name === "then") return undefined;
      made[name] ??= makeMethod(name);
      return made[name];
    },
  }) as Port;
}

/** A port's method, bound to it. What every object inherits does not count. */
export function methodOf(port: object, name: string): PortMethod | undefined {
  const method: unknown = name in Object.prototype ? undefined : Reflect.get(port, name);
  return typeof method === "function" ? method.bind(port) : undefined;
}
