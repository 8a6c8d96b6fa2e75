import { isDeepStrictEqual } from "node:util";
import { serverItself } from "@millrace/contracts";
import { type Log, type MaybePromise, ProblemError, problemError } from "@millrace/core";
import { type Environment, resolveShape, type Service } from "@millrace/flow";
import type { Catalog, CodedNode, Package } from "@millrace/packages";
import { DataRecord, List, type Value } from "@millrace/values";
import type { PackageFolders } from "../package-folders.ts";
import type { HostSettings } from "../settings.ts";
import { answer } from "./answers/index.ts";
import { openToolchain } from "./api.ts";
import { Bridge } from "./bridge.ts";
import { entryPointOf } from "./code/entry-point.ts";
import { CodeShelf, type PackageCode } from "./code/package-code.ts";
import { Jvm } from "./jvm.ts";
import { WorkingFolder } from "./working-folder.ts";

/** In values, or 64 characters or bytes. An undeclared variable above this crosses only if the service reads it. */
const LARGE = 64;

/** Runs Java services in one JVM, which starts with the first call and again after it has died. */
export class JavaHost implements AsyncDisposable {
  readonly bridge: Bridge;
  readonly #settings: HostSettings;
  readonly #folders: PackageFolders;
  readonly #workingFolder: WorkingFolder;
  readonly #log: Log;
  #shelf: Promise<CodeShelf> | undefined;
  #jvm: MaybePromise<Jvm> | undefined;
  #starts = 0;
  #isClosed = false;
  /** Of the latest call, for threads that serve none. */
  #environment: Environment | undefined;

  constructor(settings: HostSettings, folders: PackageFolders, log: Log) {
    this.#settings = settings;
    this.#folders = folders;
    this.#workingFolder = new WorkingFolder(settings, folders);
    this.#log = log;
    const tell: Jvm["tell"] = (command, subject) => {
      if (this.#jvm instanceof Jvm) this.#jvm.tell(command, subject);
    };
    this.bridge = new Bridge({
      jvm: () => this.#running(),
      tell,
      answer: (question) =>
        answer({
          ...question,
          environment: question.frame?.execution.environment ?? (this.#environment as Environment),
          host: {
            tell,
            folders,
            codeOf: (owner, catalog) => this.#codeOf(owner, catalog),
            // The engine runs a package's startup services once, which reaches the first JVM of one worker.
            isStartingUp:
              this.#starts === 1 && isDeepStrictEqual(question.frame?.execution.caller, serverItself),
          },
        }),
      maxCalls: settings.maxJavaCalls,
      log,
    });
  }

  runnerOf(node: CodedNode, catalog: Catalog): Service["run"] {
    const { className, method } = entryPointOf(node);
    const inputs = resolveShape(catalog.signatureOf(node).input, (name) => catalog.record(name))?.fields;
    const declared = new Set(inputs?.map(({ name }) => name));
    const defers = (name: string, value: Value): boolean => spare(value, LARGE) < 0 && !declared.has(name);
    let version: string | undefined;

    return async (pipeline, frame) => {
      version ??= await this.#versionFor(node, className, catalog);
      const { caller, environment } = frame.execution;
      this.#environment = environment;
      const who = [node.name, node.package, caller.user, caller.session ?? null];
      const items = [...who, version, className, method, pipeline];
      await this.bridge.request({ topic: "call", items, frame, deferral: { pipeline, defers } });
    };
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#isClosed = true;
    (await this.#shelf?.catch(() => undefined))?.[Symbol.dispose]();
    await (await Promise.resolve(this.#jvm).catch(() => undefined))?.[Symbol.asyncDispose]();
  }

  async #versionFor(node: CodedNode, className: string, catalog: Catalog): Promise<string> {
    // The JVM warms up while the package compiles.
    const [code] = await Promise.all([
      this.#codeOf(catalog.packageOf(node.name) as Package, catalog),
      this.#running(),
    ]);
    this.#workingFolder.link(catalog);
    const failure = code.failures.get(className);
    if (failure && !code.hasClassFile(className)) throw new ProblemError(failure);
    if (failure) this.#log.warn({ service: node.name }, `using the class file, because ${failure.message}`);
    return code.version();
  }

  async #codeOf(owner: Package, catalog: Catalog): Promise<PackageCode> {
    return (await this.#openShelf()).codeOf(owner, catalog);
  }

  /** A failure is not remembered, so that a JDK can be installed while the server runs. */
  #openShelf(): Promise<CodeShelf> {
    this.#shelf ??= openToolchain(this.#settings)
      .then((toolchain) => new CodeShelf(toolchain, this.#folders, this.#settings.javaClasspath))
      .catch((error: unknown) => {
        this.#shelf = undefined;
        throw error;
      });
    return this.#shelf;
  }

  #running(): MaybePromise<Jvm> {
    if (this.#jvm instanceof Promise || this.#jvm?.isAlive) return this.#jvm;
    if (this.#isClosed) throw problemError("UNAVAILABLE", "the server is stopping", { retryable: true });
    this.#jvm = this.#start().then(
      (jvm) => {
        this.#jvm = jvm;
        this.#starts++;
        return jvm;
      },
      (error: unknown) => {
        this.#jvm = undefined;
        throw error;
      },
    );
    return this.#jvm;
  }

  async #start(): Promise<Jvm> {
    const { toolchain } = await this.#openShelf();
    const words = this.#settings.javaOptions?.match(/(?:[^\s"]+|"[^"]*")+/g) ?? [];
    return Jvm.start({
      toolchain,
      socket: `${this.#folders.temporary("jvm")}/socket`,
      workingFolder: this.#workingFolder.path(),
      options: words.map((word) => word.replaceAll('"', "")),
      events: {
        fetch: (line, input) => this.bridge.fetch(line, input),
        request: (input, line) => void this.bridge.answerDetached(input, line),
      },
      log: this.#log,
    });
  }
}

/** What is left of a budget after the value; it stops counting below zero. */
function spare(value: Value, budget: number): number {
  if (typeof value === "string" || value instanceof Uint8Array) return budget - 1 - (value.length >> 6);
  const size = value instanceof DataRecord ? value.size : value instanceof List ? value.items.length : 0;
  let left = budget - 1;
  for (let at = 0; at < size && left >= 0; at++) {
    left = spare(value instanceof List ? (value.items[at] ?? null) : (value as DataRecord).valueAt(at), left);
  }
  return left;
}
