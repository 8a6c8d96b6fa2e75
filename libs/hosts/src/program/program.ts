import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import type { Readable } from "node:stream";
import { type Limits, type Log, limitExceeded, messageOf, problemError, problemOf } from "@millrace/core";
import { decodeText } from "@millrace/documents";
import type { Frame } from "@millrace/flow";
import { DataRecord, formatJson, parseJson } from "@millrace/values";
import { childEnvironment, endOf, killGroup, LastWords, onLines } from "../child-process.ts";

/** Between the end of a program's input and the end of the program. */
const GRACE_MS = 1000;

const SERVICE_EXCEPTION = "com.wm.app.b2b.server.ServiceException";

export interface ProgramPlan {
  readonly service: string;
  readonly file: string;
  readonly args: readonly string[];
  readonly folder: string;
  readonly timeoutMs: number | undefined;
  readonly log: Log;
}

/** One process, and the lines of JSON that pass between it and the worker. */
export class Program {
  readonly #plan: ProgramPlan;
  readonly #child: ChildProcessWithoutNullStreams;
  readonly #ending: Promise<string>;
  readonly #lastWords = new LastWords();
  #lines: AsyncGenerator<Buffer> | undefined;
  #takesMore = false;

  constructor(plan: ProgramPlan) {
    this.#plan = plan;
    this.#child = spawn(plan.file, plan.args, { cwd: plan.folder, env: childEnvironment(), detached: true });
    // Node drops what an ended process wrote, unless something is listening.
    this.#child.stdout.on("readable", () => {});
    this.#ending = endOf(this.#child).finally(() => killGroup(this.#child));
    onLines(this.#child.stderr, (line) => {
      this.#lastWords.add(line);
      plan.log.info({ service: plan.service }, line);
    });
  }

  /** It is running, and its last answer said that it takes another call. */
  get isReusable(): boolean {
    return this.#takesMore && this.#child.exitCode === null && this.#child.signalCode === null;
  }

  async call(request: DataRecord, frame: Frame): Promise<DataRecord> {
    const { cancellation } = frame.execution;
    const { service, timeoutMs } = this.#plan;
    let stopped: Error | undefined;
    const stop = (reason: Error): void => {
      stopped = reason;
      killGroup(this.#child);
    };
    const stopListening = cancellation.onCancel(stop);
    const expire = (): void =>
      stop(
        problemError("TIMED_OUT", `${service} ran past its timeoutSeconds of ${Number(timeoutMs) / 1000}`),
      );
    const timer = timeoutMs === undefined ? undefined : setTimeout(expire, timeoutMs);
    this.#takesMore = false;
    this.#lastWords.clear();
    try {
      return await this.#converse(request, frame);
    } catch (error) {
      throw stopped ?? error;
    } finally {
      clearTimeout(timer);
      stopListening();
    }
  }

  async dismiss(): Promise<void> {
    this.#child.stdin.end();
    const patience = setTimeout(() => killGroup(this.#child), GRACE_MS);
    await this.#ending;
    clearTimeout(patience);
    this.#child.stdout.destroy();
  }

  async #converse(request: DataRecord, frame: Frame): Promise<DataRecord> {
    const { limits } = frame.execution.environment;
    for (let message = request; ; ) {
      this.#child.stdin.write(`${formatJson(message, { maxNesting: limits.nesting })}\n`);
      const reply = await this.#receive(limits);
      const callee = reply.getString("invoke");
      if (callee === undefined) return this.#outcome(reply);
      message = await invokeFor(frame, callee, reply.getRecord("input") ?? new DataRecord());
    }
  }

  #outcome(reply: DataRecord): DataRecord {
    const [output, error] = [reply.getRecord("output"), reply.getString("error")];
    if (!output && error === undefined) throw this.#misspoke('a line without "output", "error" or "invoke"');
    this.#takesMore = reply.get("ready") === true;
    if (output && error === undefined) return output;
    throw problemError("SERVICE_FAILED", error ?? "", {
      errorType: reply.getString("errorType") ?? SERVICE_EXCEPTION,
      ...(reply.get("retryable") === true && { retryable: true }),
    });
  }

  async #receive(limits: Limits): Promise<DataRecord> {
    this.#lines ??= linesOf(this.#child.stdout, limits.bodyBytes);
    const { done, value: line } = await this.#lines.next();
    if (done) {
      await this.dismiss();
      const message = `the program of ${this.#plan.service} ${await this.#ending} before it answered${this.#lastWords}`;
      throw problemError("SERVICE_FAILED", message, { errorType: SERVICE_EXCEPTION });
    }
    try {
      const text = decodeText(line, { kind: "json" });
      if (text.trim() === "") return this.#receive(limits);
      const reply = parseJson(text, { maxNesting: limits.nesting });
      if (reply instanceof DataRecord) return reply;
      throw new Error("it is not an object");
    } catch (error) {
      throw this.#misspoke(`${JSON.stringify(line.toString("utf8", 0, 80))} (${messageOf(error)})`);
    }
  }

  #misspoke(what: string): Error {
    return problemError("SERVICE_FAILED", `the program of ${this.#plan.service} wrote ${what}`, {
      errorType: SERVICE_EXCEPTION,
      hint: "standard output takes one JSON object a line; write anything else to standard error",
    });
  }
}

async function invokeFor(frame: Frame, service: string, pipeline: DataRecord): Promise<DataRecord> {
  try {
    await frame.invoke(service, pipeline);
    return DataRecord.of({ output: pipeline });
  } catch (error) {
    const { message, errorType, retryable } = problemOf(error);
    return DataRecord.of({ error: message, errorType, retryable });
  }
}

/** Unlike readline, this stops at a line that never ends. */
async function* linesOf(stream: Readable, maxBytes: number): AsyncGenerator<Buffer> {
  let parts: Buffer[] = [];
  let size = 0;
  for await (let chunk of stream as AsyncIterable<Buffer>) {
    for (let end = chunk.indexOf("\n"); end >= 0; end = chunk.indexOf("\n")) {
      yield Buffer.concat([...parts, chunk.subarray(0, end)]);
      [parts, size, chunk] = [[], 0, chunk.subarray(end + 1)];
    }
    parts.push(chunk);
    size += chunk.length;
    if (size > maxBytes) throw limitExceeded("bodyBytes", maxBytes);
  }
  if (size > 0) yield Buffer.concat(parts);
}
