import type { Task, TaskDefinition } from "@millrace/contracts";
import type { Sql } from "@millrace/platform/postgres";
import { decodeStored, encodeStored } from "./packing.ts";

interface TaskRow {
  readonly id: string;
  readonly definition: Uint8Array;
  readonly suspended: boolean;
  readonly nextRun: Date | null;
  readonly running: boolean;
  readonly lastError: string | null;
}

async function selectTasks(sql: Sql, rest: string, values: readonly unknown[] = []): Promise<Task[]> {
  const { rows } = await sql.query<TaskRow>(
    `select id, definition, suspended, next_run as "nextRun", last_error as "lastError",
       tid is not null and finished_at is null as running
     from job_tasks left join jobs on tid = latest_job ${rest}`,
    values,
  );
  return rows.map((row) => ({
    ...row,
    definition: decodeStored<TaskDefinition>(row.definition),
    nextRun: row.nextRun ?? undefined,
    lastError: row.lastError ?? undefined,
  }));
}

export function findTasks(sql: Sql, id?: string): Promise<Task[]> {
  return selectTasks(sql, "where $1::uuid is null or id = $1 order by job_tasks.created_at", [id]);
}

const IS_DUE = "not suspended and next_run <= now()";

export async function hasDueTasks(sql: Sql): Promise<boolean> {
  return (await sql.query(`select from job_tasks where ${IS_DUE} limit 1`)).rowCount === 1;
}

/** The lock is what keeps a second replica from firing the same run. */
export function lockDueTasks(sql: Sql): Promise<Task[]> {
  return selectTasks(sql, `where ${IS_DUE} order by next_run for update of job_tasks skip locked`);
}

export async function databaseTime(sql: Sql): Promise<Date> {
  return (await sql.query<{ now: Date }>("select now()")).rows[0]?.now as Date;
}

export async function putTask(
  sql: Sql,
  task: Pick<Task, "id" | "definition" | "nextRun">,
  keepExisting: boolean,
): Promise<void> {
  await sql.query(
    `insert into job_tasks (id, definition, next_run) values ($1, $2, $3)
     on conflict (id) do update set definition = excluded.definition, next_run = excluded.next_run where not $4`,
    [task.id, encodeStored(task.definition), task.nextRun, keepExisting],
  );
}

export async function redefineTask(sql: Sql, id: string, definition: TaskDefinition): Promise<void> {
  await sql.query("update job_tasks set definition = $2 where id = $1", [id, encodeStored(definition)]);
}

export interface TaskProgress extends Pick<Task, "id" | "suspended" | "nextRun"> {
  readonly latestJob?: string;
}

export async function advanceTask(
  sql: Sql,
  { id, suspended, nextRun, latestJob }: TaskProgress,
): Promise<void> {
  await sql.query(
    "update job_tasks set suspended = $2, next_run = $3, latest_job = coalesce($4, latest_job) where id = $1",
    [id, suspended, nextRun, latestJob],
  );
}

export async function suspendTask(sql: Sql, id: string): Promise<void> {
  await sql.query("update job_tasks set suspended = true where id = $1", [id]);
}

export async function deleteTask(sql: Sql, id: string): Promise<void> {
  await sql.query("delete from job_tasks where id = $1", [id]);
}
