import type { Scheduler, Task, TaskDefinition } from "@millrace/contracts";
import { derivedUuid } from "@millrace/contracts";
import { problemError } from "@millrace/core";
import type { Sql } from "@millrace/platform/postgres";
import { DataRecord } from "@millrace/values";
import type { Acceptor } from "../acceptor.ts";
import { Chore } from "../chore.ts";
import type { JobContext } from "../context.ts";
import { isUuid } from "../ids.ts";
import { insertJobs } from "../store/insert.ts";
import {
  advanceTask,
  databaseTime,
  deleteTask,
  findTasks,
  hasDueTasks,
  lockDueTasks,
  putTask,
  redefineTask,
  suspendTask,
} from "../store/tasks.ts";
import { nextRun } from "./next-run.ts";

const POLL_MS = 500;
/** A start is given in whole seconds, so "now" is already a little past when it arrives. */
const JUST_PAST_MS = 2000;

/** Every replica looks for due tasks. A run's job and the task's next time are committed together. */
export class TaskScheduler implements Scheduler, AsyncDisposable {
  readonly #context: JobContext;
  readonly #acceptor: Acceptor;
  readonly #firing: Chore;

  constructor(context: JobContext, acceptor: Acceptor) {
    this.#context = context;
    this.#acceptor = acceptor;
    this.#firing = new Chore("start scheduled tasks", POLL_MS, context.log, () => this.#fireDue());
  }

  async saveTask({
    id,
    definition,
    keepExisting = false,
  }: Parameters<Scheduler["saveTask"]>[0]): Promise<void> {
    const { store } = this.#context;
    const [earlier] = await findTasks(store, id);
    if (earlier && keepExisting) return;
    if (earlier && timesOf(earlier.definition) === timesOf(definition))
      return redefineTask(store, id, definition);
    const now = await databaseTime(store);
    const first = nextRun(definition, new Date(now.getTime() - JUST_PAST_MS));
    if (!first)
      throw problemError("SERVICE_FAILED", "the task would never run: none of its times lies ahead");
    await putTask(store, { id, definition, nextRun: first }, keepExisting);
    this.#firing.wake();
  }

  async listTasks({ id }: { readonly id?: string }): Promise<readonly Task[]> {
    if (id === undefined) return findTasks(this.#context.store);
    const tasks = isUuid(id) ? await findTasks(this.#context.store, id) : [];
    if (tasks.length === 0) throw problemError("NOT_FOUND", `there is no task ${id.slice(0, 80)}`);
    return tasks;
  }

  async changeTask({ id, change }: Parameters<Scheduler["changeTask"]>[0]): Promise<void> {
    const { store } = this.#context;
    const [task] = (await this.listTasks({ id })) as [Task];
    if (change === "cancel") return deleteTask(store, id);
    if (change === "suspend") return suspendTask(store, id);
    if (!task.suspended) return;
    // The runs that fell in the pause are dropped, unless that would leave a one-time task undone.
    const isOnce = task.definition.schedule.type === "once";
    const now = await databaseTime(store);
    const overdue = isOnce && task.nextRun ? now : undefined;
    await advanceTask(store, { id, suspended: false, nextRun: nextRun(task.definition, now) ?? overdue });
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.#firing[Symbol.asyncDispose]();
  }

  async #fireDue(): Promise<void> {
    const { store } = this.#context;
    if (!(await hasDueTasks(store))) return;
    const fired = await store.transaction(async (sql) => {
      const now = await databaseTime(sql);
      let count = 0;
      for (const task of await lockDueTasks(sql)) if (await this.#fire(sql, task, now)) count++;
      return count;
    });
    this.#acceptor.committed(fired);
  }

  /** Runs that were missed while no job manager was up become one. Answers whether a job was made. */
  async #fire(sql: Sql, task: Task, now: Date): Promise<boolean> {
    const { id, definition } = task;
    const { service, runAs, inputs, lateness, doNotOverlap } = definition;
    const due = task.nextRun as Date;
    const progress = { id, suspended: false, nextRun: nextRun(definition, now) };
    const isLate =
      lateness !== undefined && now.getTime() - due.getTime() > lateness.minutes * 60_000 + JUST_PAST_MS;

    if ((doNotOverlap && task.running) || (isLate && lateness.action === "skip")) {
      await advanceTask(sql, progress);
      return false;
    }
    if (isLate && lateness.action === "suspend") {
      await suspendTask(sql, id);
      return false;
    }
    const transport = { protocol: "task", details: DataRecord.of({ taskID: id, due }) } as const;
    const job = this.#acceptor.jobFor(
      { service, caller: runAs, input: inputs, transport },
      { key: derivedUuid("task", id, due.toISOString()), origin: `task ${id}` },
    );
    const isNew = (await insertJobs(sql, [job])).size > 0;
    await advanceTask(sql, { ...progress, latestJob: isNew ? job.tid : undefined });
    return isNew;
  }
}

function timesOf({ schedule, start, end }: TaskDefinition): string {
  return JSON.stringify([schedule, start, end]);
}
