import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { mkdir, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { type Problem, type ProblemCode, problemError } from "@millrace/core";
import { cachedFolder } from "../../cache.ts";
import { childEnvironment, endOf, LastWords, onLines } from "../../child-process.ts";
import type { Toolchain } from "../api.ts";
import { QUICK_START } from "../jdk.ts";
import type { Source } from "./sources.ts";

/** How long the compiler's JVM waits for more work. */
const LINGER_MS = 2000;

export interface Compiled {
  readonly classes: string;
  /** Why a class is not there, by its name. */
  readonly failures: ReadonlyMap<string, Problem>;
}

interface Running {
  readonly child: ChildProcessWithoutNullStreams;
  readonly answers: AsyncIterator<string>;
  readonly ending: Promise<string>;
}

/** Compiles sources into the cache, in a JVM of its own that loads none of a package's code. */
export class Compiler implements Disposable {
  readonly #toolchain: Toolchain;
  #running: Running | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #linger: NodeJS.Timeout | undefined;

  constructor(toolchain: Toolchain) {
    this.#toolchain = toolchain;
  }

  /** `version` must change whenever the sources or anything on the class path does. */
  async compile(
    version: string,
    sources: readonly Source[],
    classpath: readonly string[],
  ): Promise<Compiled> {
    const folder = await cachedFolder(this.#toolchain.cache, `package-${version}`, async (draft) => {
      const job = join(draft, "job");
      await mkdir(job);
      const index = sources.map(({ className, path, isOptional }) =>
        [className, path, isOptional].join("\t"),
      );
      await writeFile(join(job, "index"), index.join("\n"));
      await writeFile(join(job, "classpath"), classpath.join("\n"));
      for (const [number, { text }] of sources.entries()) await writeFile(join(job, `${number}`), text);
      const turn = this.#queue.then(() => this.#run(draft));
      this.#queue = turn.catch(() => {});
      await turn;
      await rm(job, { recursive: true });
    });
    return { classes: join(folder, "classes"), failures: readFailures(join(folder, "failures")) };
  }

  [Symbol.dispose](): void {
    clearTimeout(this.#linger);
    this.#running?.child.stdin.end();
    this.#running = undefined;
  }

  async #run(folder: string): Promise<void> {
    clearTimeout(this.#linger);
    this.#running ??= this.#start();
    const { child, answers, ending } = this.#running;
    child.stdin.write(`${folder}\n`);
    for (let answer = await answers.next(); !answer.done; answer = await answers.next()) {
      if (answer.value !== "compiled") continue;
      this.#linger = setTimeout(() => this[Symbol.dispose](), LINGER_MS);
      return;
    }
    this.#running = undefined;
    throw problemError("UNAVAILABLE", `the Java compiler ${await ending}`);
  }

  #start(): Running {
    const { jdk, api } = this.#toolchain;
    const options = [...QUICK_START, "-Xss16m", "-cp", api, "millrace.tools.PackageCompiler"];
    const child = spawn(jdk.java, options, { env: { ...childEnvironment(), LC_ALL: "C.UTF-8" } });
    const lastWords = new LastWords();
    onLines(child.stderr, (line) => /^\s+at /.test(line) || lastWords.add(line));
    const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
    return { child, answers, ending: endOf(child).then((ending) => ending + lastWords) };
  }
}

function readFailures(file: string): Map<string, Problem> {
  const lines = readFileSync(file, "utf8").split(/\r?\n/).filter(Boolean);
  return new Map(
    lines.map((line) => {
      const [className = "", code, message = ""] = line.split("\t");
      return [className, { code: code as ProblemCode, message }];
    }),
  );
}
