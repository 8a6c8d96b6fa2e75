import type { Task } from "@millrace/contracts";
import { defineService, type Frame, field } from "@millrace/flow";
import { DataRecord } from "@millrace/values";
import { optional } from "../support/parameters.ts";
import { askJobs } from "./job-manager.ts";
import { settingsOf, timeSettingsOf } from "./task-settings.ts";

export const taskID = field.string("From the service that added the task.");

const TIMES = { once: "oneTimeTaskInfo", repeat: "repeatingTaskInfo", complex: "complexTaskInfo" };

export const taskServices = [
  defineService({
    name: "pub.scheduler:getTaskIDs",
    summary: "Lists the tasks by their ids, oldest first.",
    input: { running: field.boolean("Only those whose latest run has not finished.", { default: false }) },
    output: { taskIDs: field.stringList("The ids.") },
    async run({ running }, caller) {
      return {
        taskIDs: (await allTasks(caller)).filter((task) => task.running || !running).map(({ id }) => id),
      };
    },
  }),
  defineService({
    name: "pub.scheduler:getTaskInfo",
    summary: "Describes a task.",
    input: { taskID },
    output: {
      type: field.string("`once`, `repeat` or `complex`.", optional),
      service: field.string("What it runs.", optional),
      description: field.string("What it is for.", optional),
      runAsUser: field.string("Who it runs as.", optional),
      target: field.string("`$any`.", optional),
      lateness: field.string("Minutes.", optional),
      latenessAction: field.string("0 to run, 1 to skip, 2 to suspend.", optional),
      inputs: field.record("The service's inputs.", optional),
      nextRun: field.string("Milliseconds since 1970, or 0 if it will not run again.", optional),
      execState: field.string(
        "0 if it is active, 1 if it is running, 2 if it is suspended or over.",
        optional,
      ),
      lastError: field.string("Why its latest run failed.", optional),
      oneTimeTaskInfo: field.record("`date` and `time`.", optional),
      repeatingTaskInfo: field.record("`interval`, the start, the end and `doNotOverlap`.", optional),
      complexTaskInfo: field.record(
        "The lists of days and times, the start, the end and `doNotOverlap`.",
        optional,
      ),
    },
    async run({ taskID: id }, caller, pipeline) {
      pipeline.merge(infoOf(await findTask(caller, id)));
      return {};
    },
  }),
  defineService({
    name: "pub.scheduler:getUserTaskList",
    summary: "Describes every task.",
    notes: "Each has the outputs of `getTaskInfo`, its id as `oid` and its service as `name`.",
    input: {},
    output: {
      tasks: field.recordList("Those that run once or at an interval."),
      extTasks: field.recordList("The complex ones."),
    },
    async run(_input, caller) {
      const all = (await allTasks(caller)).map((task) =>
        infoOf(task).set("oid", task.id).set("name", task.definition.service),
      );
      const { tasks = [], extTasks = [] } = Object.groupBy(all, (info) =>
        info.get("type") === "complex" ? "extTasks" : "tasks",
      );
      return { tasks, extTasks };
    },
  }),
];

export async function findTask(caller: Frame, id: string): Promise<Task> {
  return (await askJobs(caller, (jobs, options) => jobs.listTasks({ id }, options)))[0] as Task;
}

function allTasks(caller: Frame): Promise<readonly Task[]> {
  return askJobs(caller, (jobs, options) => jobs.listTasks({}, options));
}

function infoOf({ definition, nextRun, running, suspended, lastError }: Task): DataRecord {
  const { type } = definition.schedule;
  const info = DataRecord.of({
    type,
    nextRun: `${nextRun?.getTime() ?? 0}`,
    execState: running ? "1" : suspended || !nextRun ? "2" : "0",
    lastError,
    [TIMES[type]]: timeSettingsOf(definition),
  });
  info.merge(settingsOf(definition));
  return info;
}
