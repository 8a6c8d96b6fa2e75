import { servicesCalledBy } from "@millrace/flow";
import type { Catalog, Package } from "@millrace/packages";
import { List, type PlainRecord } from "@millrace/values";
import type { PackageCode } from "../code/package-code.ts";
import { type Answers, catalogOf } from "./question.ts";

export const codeAnswers: Answers = {
  /** What the JVM needs to make a package's class loader. */
  async code(context, service: string) {
    const catalog = catalogOf(context);
    const describe = (code: PackageCode): PlainRecord => ({
      name: code.owner.name,
      version: code.version(),
      classpath: texts(code.classpath),
      sharedJars: texts(code.sharedJars),
      startup: texts(context.host.isStartingUp ? [] : javaStartupOf(code.owner, catalog)),
      requires: code.requires.map(describe),
    });
    return describe(await context.host.codeOf(catalog.packageOf(service) as Package, catalog));
  },
};

function texts(items: readonly string[]): List {
  return new List("string", [...items]);
}

/** The startup services that reach the package's own Java code, whose static state a new JVM lacks. */
function javaStartupOf(owner: Package, catalog: Catalog): string[] {
  return owner.settings.startup.filter((service) => {
    const reached = new Set([service]);
    for (const name of reached) {
      const node = catalog.node(name);
      if (node?.kind === "java" && node.package === owner.name) return true;
      if (node?.kind === "flow") for (const callee of servicesCalledBy(node.steps)) reached.add(callee);
    }
    return false;
  });
}
