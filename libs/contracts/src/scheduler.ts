import type { Caller } from "@millrace/flow";
import type { DataRecord } from "@millrace/values";
import type { CallOptions } from "./call.ts";

/** An empty list stands for every value. Days of the week count from 1 for Sunday. */
export interface Calendar {
  readonly months: readonly number[];
  readonly daysOfMonth: readonly number[];
  readonly daysOfWeek: readonly number[];
  readonly hours: readonly number[];
  readonly minutes: readonly number[];
}

export type Schedule =
  | { readonly type: "once" }
  | { readonly type: "repeat"; readonly intervalSeconds: number }
  | ({ readonly type: "complex" } & Calendar);

export interface TaskDefinition {
  readonly service: string;
  readonly runAs: Caller;
  readonly schedule: Schedule;
  /** For a task that runs once, its time. */
  readonly start: Date;
  readonly end?: Date;
  readonly description?: string;
  readonly inputs?: DataRecord;
  readonly doNotOverlap?: boolean;
  /** What to do about a run that is more than `minutes` late. Without it, the run is made up for. */
  readonly lateness?: { readonly minutes: number; readonly action: "run" | "skip" | "suspend" };
}

export interface Task {
  readonly id: string;
  readonly definition: TaskDefinition;
  readonly suspended: boolean;
  /** Absent once the schedule has run out. */
  readonly nextRun?: Date;
  /** Its latest job has no outcome yet. */
  readonly running: boolean;
  readonly lastError?: string;
}

/** Each time that a task is due, exactly one job is made for it. An unknown id is NOT_FOUND. */
export interface Scheduler {
  /** Adds the task. One that has its id, a UUID, is replaced unless `keepExisting` is set. */
  saveTask(
    task: Pick<Task, "id" | "definition"> & { readonly keepExisting?: boolean },
    options?: CallOptions,
  ): Promise<void>;
  /** All of them, or the one with this id. */
  listTasks(query: { readonly id?: string }, options?: CallOptions): Promise<readonly Task[]>;
  changeTask(
    request: { readonly id: string; readonly change: "suspend" | "resume" | "cancel" },
    options?: CallOptions,
  ): Promise<void>;
}
