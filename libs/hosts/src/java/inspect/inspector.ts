import { readFileSync } from "node:fs";
import { findingOf, type Inspection, type Inspector } from "@millrace/check";
import { lazy, type Problem, problemOf } from "@millrace/core";
import type { Catalog, CodedNode, Package } from "@millrace/packages";
import { PackageFolders } from "../../package-folders.ts";
import type { ToolchainSettings } from "../../settings.ts";
import { openToolchain, type Toolchain } from "../api.ts";
import { ClassShelf } from "../classes/class-path.ts";
import { entryPointOf } from "../code/entry-point.ts";
import { CodeShelf, type PackageCode, searchPathOf } from "../code/package-code.ts";
import { CallGraph, type Classes } from "./needs.ts";

const SERVICE_FORMS = ["(Lcom/wm/data/IData;)V", "(Lcom/wm/util/Values;)Lcom/wm/util/Values;"];

/**
 * Tells whether a Java service would link, from its class files. Sources that have none are compiled into
 * the cache first, as a call would; no code of a package runs.
 */
export function javaInspector(settings: ToolchainSettings): Inspector {
  const toolchain = lazy(() => openToolchain(settings));
  let survey: Survey | undefined;
  let unanswered = 0;

  return async (node, { catalog, owner }) => {
    unanswered++;
    try {
      const tools = await toolchain().catch((error: unknown) => problemOf(error));
      if ("code" in tools) return { missing: ["JDK"], findings: [findingOf(tools, "error")] };
      survey ??= new Survey(tools, settings.javaClasspath);
      return await survey.inspect(node, owner, catalog);
    } finally {
      if (--unanswered === 0) {
        survey?.[Symbol.dispose]();
        survey = undefined;
      }
    }
  };
}

/** What the questions of one check share. */
class Survey implements Disposable {
  readonly #folders = new PackageFolders();
  readonly #code: CodeShelf;
  readonly #classes = new ClassShelf();
  readonly #jdkClasses: ReadonlySet<string>;
  readonly #views = new Map<PackageCode, { classes: Classes; graph: CallGraph }>();

  constructor(toolchain: Toolchain, serverClasspath: readonly string[]) {
    this.#code = new CodeShelf(toolchain, this.#folders, serverClasspath);
    this.#jdkClasses = new Set(readFileSync(toolchain.jdkClasses, "utf8").split("\n"));
  }

  async inspect(node: CodedNode, owner: Package, catalog: Catalog): Promise<Inspection> {
    const code = await this.#code.codeOf(owner, catalog);
    const { className, method } = entryPointOf(node);
    const { classes, graph } = this.#views.get(code) ?? this.#viewOf(code);
    const found = classes.find(className.replaceAll(".", "/"));
    const key = SERVICE_FORMS.map((form) => method + form).find(
      (one) => found?.file.members.get(one)?.isStatic,
    );
    if (!found || !key) {
      const message = found
        ? `the class ${className} has no method static void ${method}(IData) or static Values ${method}(Values)`
        : `package ${owner.name} has no class, source or java.frag for ${className}`;
      return verdictOn([code.failures.get(className) ?? { code: "INVALID_DEFINITION", message }]);
    }
    const { missing, calls, faults } = graph.needsOf(found, key);
    const uncompiled = [...missing].flatMap((name) => code.failures.get(name) ?? []);
    const verdict = verdictOn([...faults, ...uncompiled]);
    return { ...verdict, calls, missing: [...missing, ...(verdict.missing ?? [])] };
  }

  [Symbol.dispose](): void {
    this.#code[Symbol.dispose]();
    this.#folders[Symbol.dispose]();
  }

  #viewOf(code: PackageCode): { classes: Classes; graph: CallGraph } {
    const { api, java8, jdk } = this.#code.toolchain;
    const searchPath = [api, ...searchPathOf(code), java8];
    const found = new Map<string, ReturnType<Classes["find"]>>();
    const classes: Classes = {
      find: (name) => {
        if (!found.has(name)) found.set(name, this.#classes.find(name, searchPath));
        return found.get(name);
      },
      isInJdk: (name) => this.#jdkClasses.has(name),
      jdkMayHave: (name, member) =>
        !this.#jdkClasses.has(`${name}.`) || this.#jdkClasses.has(`${name}.${member}`),
      isApi: ({ origin }) => origin === api || origin === java8,
      jdkRelease: jdk.release,
    };
    const view = { classes, graph: new CallGraph(classes) };
    this.#views.set(code, view);
    return view;
  }
}

/** Source that lacks a library is blocked; source with a mistake in it is broken. */
function verdictOn(faults: readonly Problem[]): Inspection {
  const distinct = [...new Map(faults.map((fault) => [fault.message, fault])).values()];
  return {
    findings: distinct.map((fault) => findingOf(fault, "error")),
    missing: distinct.flatMap(({ code, message }) => (code === "UNSUPPORTED" ? absenteesIn(message) : [])),
    ...(distinct.some(({ code }) => code === "INVALID_DEFINITION") && { broken: true }),
  };
}

/** The packages, classes and methods that the compiler's messages say it could not find. */
function absenteesIn(message: string): string[] {
  return message.split("; ").flatMap((error) => {
    const folder = /package (\S+) (?:does not exist|is not visible)/.exec(error)?.[1];
    const [, kind, symbol = ""] = /symbol: (class|variable|method) ([\w$]+)/.exec(error) ?? [];
    const location = /location: .*?\b(com\.(?:wm|softwareag)\.[\w.]+)|location: package ([\w.]+)/.exec(error);
    if (location) return `${location[1] ?? location[2]}.${symbol}`;
    return folder ?? (kind !== "method" && /^[A-Z]/.test(symbol) ? symbol : []);
  });
}
