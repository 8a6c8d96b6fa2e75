import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { createServer, type Server } from "node:net";
import { type Log, type ProblemError, problemError } from "@millrace/core";
import { childEnvironment, endOf, killGroup, LastWords, onLines } from "../child-process.ts";
import type { Toolchain } from "./api.ts";
import { Line, type LineEvents } from "./wire/line.ts";

/** Threads beyond these end when their call does. */
const IDLE_LINES = 64;

/** A line that closes while the JVM lives on was closed by an interrupt. This long tells the two apart. */
const DEATH_NOTICE_MS = 1000;

const OPENED_PACKAGES = ["lang", "lang.reflect", "io", "net", "nio", "text", "util", "util.concurrent"];

const OPTIONS = [
  "-XX:+IgnoreUnrecognizedVMOptions",
  "-XX:+UnlockDiagnosticVMOptions",
  // The verifier loads every class that any method names, so one service's missing library would stop its whole folder.
  "-XX:-BytecodeVerificationRemote",
  "-XX:-PrintWarnings",
  "-XX:+ExitOnOutOfMemoryError",
  "-Dfile.encoding=UTF-8",
  "-Djava.awt.headless=true",
  // Code for Java 8 takes reflection on these for granted.
  ...OPENED_PACKAGES.map((name) => `--add-opens=java.base/java.${name}=ALL-UNNAMED`),
];

export interface JvmPlan {
  readonly toolchain: Toolchain;
  readonly socket: string;
  readonly workingFolder: string;
  readonly options: readonly string[];
  readonly events: Pick<LineEvents, "fetch" | "request">;
  readonly log: Log;
}

/** One run of the Java host: the process, and a line to each of its threads. */
export class Jvm implements AsyncDisposable {
  /** Resolves when the process has gone and its calls have failed. */
  readonly ended: Promise<void>;
  readonly #child: ChildProcessWithoutNullStreams;
  readonly #lines = new Set<Line>();
  readonly #idle: Line[] = [];
  readonly #opening = new Map<number, PromiseWithResolvers<Line>>();
  readonly #lastWords = new LastWords();
  #lastNumber = 0;
  #death: ProblemError | undefined;
  #isClosing = false;

  static async start(plan: JvmPlan): Promise<Jvm> {
    const server = createServer().listen(plan.socket);
    await once(server, "listening");
    const jvm = new Jvm(server, plan);
    jvm.release(await jvm.openLine());
    return jvm;
  }

  private constructor(server: Server, plan: JvmPlan) {
    const { log } = plan;
    const events: LineEvents = {
      ...plan.events,
      hello: (line, number) => this.#greet(line, number),
      closed: (line) => this.#lose(line),
    };
    server.on("connection", (socket) => this.#lines.add(new Line(socket, events)));
    this.#child = launch(plan);
    for (const stream of [this.#child.stdout, this.#child.stderr]) {
      onLines(stream, (line) => {
        this.#lastWords.add(line);
        log.info({ from: "java" }, line);
      });
    }
    log.info({ javaPid: this.#child.pid, jdk: plan.toolchain.jdk.home }, "started the Java host");
    this.ended = endOf(this.#child).then((ending) => {
      server.close();
      this.#mourn(ending, log);
    });
  }

  get isAlive(): boolean {
    return this.#child.exitCode === null && this.#child.signalCode === null && !this.#death;
  }

  idleLine(): Line | undefined {
    return this.#idle.pop();
  }

  /** Starts a thread. */
  openLine(): Promise<Line> {
    if (this.#death) return Promise.reject(this.#death);
    const opening = Promise.withResolvers<Line>();
    this.#opening.set(++this.#lastNumber, opening);
    this.tell("open", `${this.#lastNumber}`);
    return opening.promise;
  }

  release(line: Line): void {
    if (line.isOpen && this.#idle.length < IDLE_LINES) this.#idle.push(line);
    else line.close(undefined);
  }

  /** Fails what is waiting on the line, and interrupts its thread. */
  abandon(line: Line, reason: unknown): void {
    line.close(reason);
    this.tell("interrupt", `${line.number}`);
  }

  /** A command that needs no answer. */
  tell(command: "open" | "interrupt" | "end-call" | "end-session", subject: string): void {
    if (this.#child.stdin.writable) this.#child.stdin.write(`${command} ${subject}\n`);
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#isClosing = true;
    for (const line of this.#idle.splice(0)) line.close(undefined);
    this.#child.stdin.end();
    const patience = setTimeout(() => killGroup(this.#child), 3000);
    await this.ended;
    clearTimeout(patience);
  }

  #greet(line: Line, number: number): void {
    line.number = number;
    this.#lastWords.clear();
    this.#opening.get(number)?.resolve(line);
    this.#opening.delete(number);
  }

  #lose(line: Line): void {
    if (this.#idle.includes(line)) this.#idle.splice(this.#idle.indexOf(line), 1);
    const interrupted = (): void => {
      this.#lines.delete(line);
      line.close(problemError("SERVICE_FAILED", "the Java service's thread was interrupted"));
    };
    setTimeout(interrupted, DEATH_NOTICE_MS).unref();
  }

  #mourn(ending: string, log: Log): void {
    const hasStarted = this.#lastNumber > 1 || this.#opening.size === 0;
    const said = hasStarted && !/OutOfMemoryError/.test(`${this.#lastWords}`) ? "" : this.#lastWords;
    this.#death = problemError("UNAVAILABLE", `the Java host ${ending}${said}`, {
      errorType: "com.wm.app.b2b.server.ISRuntimeException",
      retryable: hasStarted,
      hint: hasStarted ? "the next call starts a new one" : "check MILLRACE_JAVA_OPTIONS",
    });
    if (!this.#isClosing) log.warn({}, this.#death.message);
    for (const { reject } of this.#opening.values()) reject(this.#death);
    for (const line of this.#lines) line.close(this.#death);
    this.#idle.length = 0;
  }
}

function launch({ toolchain, socket, workingFolder, options }: JvmPlan): ChildProcessWithoutNullStreams {
  const env = childEnvironment();
  // Without a locale, as in most containers, the JVM could name only files whose names are ASCII.
  const lacksLocale = /^(?:|C|POSIX|C\.utf-?8)$/i.test(env.LC_ALL || env.LANG || "");
  const locale = lacksLocale ? ["-Duser.language=en", "-Duser.country=US"] : [];
  const ours = [...OPTIONS, ...locale, `-Dwatt.server.homeDir=${workingFolder}`];
  return spawn(
    toolchain.jdk.java,
    [...ours, ...options, "-cp", toolchain.api, "millrace.host.Main", socket],
    {
      cwd: workingFolder,
      env: lacksLocale ? { ...env, LC_ALL: "C.UTF-8" } : env,
      // Out of reach of Ctrl-C, so that it is still there for the packages' shutdown services.
      detached: true,
    },
  );
}
