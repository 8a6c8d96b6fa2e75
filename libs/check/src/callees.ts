import { didYouMean, lazy } from "@millrace/core";
import type { DefinedService } from "@millrace/flow";
import { type Catalog, isCallableNode, triggersIn } from "@millrace/packages";
import { errorFinding, type Finding } from "./inspector.ts";

const folderOf = (name: string): string => name.slice(0, name.indexOf(":") + 1).toLowerCase();
const leafOf = (name: string): string => name.slice(name.indexOf(":") + 1).toLowerCase();

/** What a name in a call stands for. As in the engine, a built-in wins over a package's service. */
export class Callees {
  readonly #catalog: Catalog;
  readonly #builtins: ReadonlyMap<string, DefinedService>;
  readonly #faults = new Map<string, Finding | undefined>();
  /** A near miss shares its folder or its last part with the name, which spares comparing it with all. */
  readonly #neighbours = lazy(() => {
    const names = [...this.#builtins.keys(), ...this.#catalog.nodeNames()];
    return { byFolder: Map.groupBy(names, folderOf), byLeaf: Map.groupBy(names, leafOf) };
  });

  constructor(catalog: Catalog, builtins: readonly DefinedService[]) {
    this.#catalog = catalog;
    this.#builtins = new Map(builtins.map((service) => [service.name, service]));
  }

  builtin(name: string): DefinedService | undefined {
    return this.#builtins.get(name);
  }

  /** A document type that a trigger subscribes to needs no record definition. */
  isDefined(name: string): boolean {
    return (
      this.#catalog.node(name) !== undefined ||
      triggersIn(this.#catalog).some(({ rules }) => rules.some(({ source }) => source.name === name))
    );
  }

  /** Why there is no service of this name, if there is none. */
  fault(name: string): Finding | undefined {
    if (!this.#faults.has(name)) this.#faults.set(name, this.#findFault(name));
    return this.#faults.get(name);
  }

  #findFault(name: string): Finding | undefined {
    const node = this.#catalog.node(name);
    if (this.#builtins.has(name) || isCallableNode(node)) return undefined;
    if (node) return errorFinding("UNKNOWN_SERVICE", `${name} is not a service`);
    return errorFinding("UNKNOWN_SERVICE", `no service named "${name}"`, this.#hint(name));
  }

  #hint(name: string): string | undefined {
    const holder = [...this.#catalog.leftOut.keys()].find((one) => one.node(name));
    if (holder) return `it is in the package ${holder.name}, which is not loaded`;
    const { byFolder, byLeaf } = this.#neighbours();
    return (
      didYouMean(name, [...(byFolder.get(folderOf(name)) ?? []), ...(byLeaf.get(leafOf(name)) ?? [])]) ??
      (/^(?:pub|wm)[.:]/.test(name) ? "Millrace does not have this service of the vendor's" : undefined)
    );
  }
}
