import { createRequire, isBuiltin } from "node:module";
import { join, posix } from "node:path";
import { compileFunction } from "node:vm";
import { lazy, messageOf, ProblemError, problemError } from "@millrace/core";
import { decodeText } from "@millrace/documents";
import type { Package } from "@millrace/packages";
import * as sdk from "@millrace/sdk";
import type * as Sucrase from "sucrase";

const requireOwn = createRequire(import.meta.url);
const sucrase = lazy(() => requireOwn("sucrase") as typeof Sucrase);

interface Module {
  exports: unknown;
}

/**
 * The modules of one version of a package, each run once. Node's own loader would do neither of two things:
 * read a package that exists only in the registry, and forget a version that has been replaced.
 */
export class PackageModules {
  static readonly #ofPackage = new WeakMap<Package, PackageModules>();
  readonly #package: Package;
  readonly #loaded = new Map<string, Module>();

  private constructor(owner: Package) {
    this.#package = owner;
  }

  static of(owner: Package): PackageModules {
    const modules = PackageModules.#ofPackage.get(owner) ?? new PackageModules(owner);
    PackageModules.#ofPackage.set(owner, modules);
    return modules;
  }

  /** The exports of the file at this path in the package. */
  load(path: string): unknown {
    const known = this.#loaded.get(path);
    if (known) return known.exports;
    // It is listed before it runs, since imports may go in a circle.
    const module: Module = { exports: {} };
    this.#loaded.set(path, module);
    try {
      this.#run(path, module);
      return module.exports;
    } catch (cause) {
      this.#loaded.delete(path);
      if (cause instanceof ProblemError) throw cause;
      const message = `${this.#package.name}/${path} could not be loaded: ${messageOf(cause)}`;
      throw problemError("INVALID_DEFINITION", message, { cause });
    }
  }

  #run(path: string, module: Module): void {
    const content = this.#package.files.read(path);
    if (!content) throw new Error("there is no such file");
    const source = decodeText(content);
    if (path.endsWith(".json")) {
      module.exports = JSON.parse(source);
      return;
    }
    const { code } = sucrase().transform(source, {
      transforms: ["typescript", "imports"],
      disableESTransforms: true,
    });
    const filename = `${this.#package.name}/${path}`;
    const body = compileFunction(code, ["module", "exports", "require"], { filename });
    body(module, module.exports, (specifier: string) => this.#import(specifier, path));
  }

  #import(specifier: string, importer: string): unknown {
    if (specifier === "millrace") return sdk;
    if (isBuiltin(specifier)) return requireOwn(specifier);
    const { files } = this.#package;
    if (specifier.startsWith(".")) {
      const path = posix.join(posix.dirname(importer), specifier);
      const candidates = [path, `${path.replace(/\.js$/, "")}.ts`, `${path}.js`, `${path}/index.ts`];
      const found = candidates.find((candidate) => files.read(candidate));
      if (found === undefined) throw new Error(`the package has no file ${path}`);
      return this.load(found);
    }
    if (files.directory) return createRequire(join(files.directory, importer))(specifier);
    throw new Error(`a deployed package cannot import "${specifier}"; bundle it into a file of the package`);
  }
}
