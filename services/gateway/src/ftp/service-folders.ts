import { posix } from "node:path";
import { type AccessControl, aclOfService } from "@millrace/contracts";
import type { Caller } from "@millrace/flow";
import { type Catalog, isCallableNode } from "@millrace/packages";
import { serviceNameOf } from "../routes/invoke.ts";

const ROOT = "/ns";

/** An absolute path. The guide writes them with backslashes. */
export function resolvePath(folder: string, written: string): string {
  return posix.resolve(folder, written.replaceAll("\\", "/"));
}

/** `/ns/a/b/svc`, `/ns/a.b/svc` and `/ns/a.b:svc` are all the folder of `a.b:svc`. */
function namesIn(folder: string): string[] | undefined {
  if (!`${folder}/`.startsWith(`${ROOT}/`)) return undefined;
  return folder.slice(ROOT.length).match(/[^/.:]+/g) ?? [];
}

/** The namespace as folders, with only the services that one caller may run. */
export class ServiceFolders {
  readonly #catalog: Catalog;
  readonly #access: AccessControl;
  readonly #caller: Caller;

  constructor(catalog: Catalog, access: AccessControl, caller: Caller) {
    this.#catalog = catalog;
    this.#access = access;
    this.#caller = caller;
  }

  /** The service whose folder this is, whether or not the caller may run it. */
  serviceAt(folder: string): string | undefined {
    const name = serviceNameOf(namesIn(folder) ?? []);
    return isCallableNode(this.#catalog.node(name)) ? name : undefined;
  }

  has(folder: string): boolean {
    if (folder === "/" || folder === ROOT) return true;
    const service = this.serviceAt(folder);
    return (service !== undefined && this.#mayRun(service)) || !this.children(folder).next().done;
  }

  *children(folder: string): Generator<string> {
    if (folder === "/") yield ROOT.slice(1);
    const parents = namesIn(folder);
    if (!parents) return;
    const found = new Set<string>();
    for (const name of this.#catalog.nodeNames()) {
      const names = name.split(/[.:]/);
      const child = names[parents.length];
      const isInside = parents.every((parent, depth) => parent === names[depth]);
      if (child === undefined || !isInside || found.has(child) || !this.#mayRun(name)) continue;
      found.add(child);
      yield child;
    }
  }

  #mayRun(name: string): boolean {
    return (
      isCallableNode(this.#catalog.node(name)) &&
      this.#access.allows(this.#caller, aclOfService(this.#access, this.#catalog, name))
    );
  }
}

/** One spelling for each folder, under which its files are kept. */
export function folderKey(folder: string): string {
  return namesIn(folder)?.join("/") ?? folder;
}
