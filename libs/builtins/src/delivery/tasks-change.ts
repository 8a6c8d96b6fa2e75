import { randomUUID } from "node:crypto";
import { derivedUuid, serverItself, type Task, type TaskDefinition } from "@millrace/contracts";
import { defineService, type Frame, field, serviceError, unknownService } from "@millrace/flow";
import { DataRecord, textOf } from "@millrace/values";
import { askJobs } from "./job-manager.ts";
import { definitionOf, settingsOf, type TaskType, taskParameters, timeSettingsOf } from "./task-settings.ts";
import { findTask, taskID } from "./tasks.ts";

const KINDS = [
  { type: "once", noun: "OneTimeTask", when: "once, at a date and time" },
  { type: "repeat", noun: "RepeatingTask", when: "at an interval" },
  { type: "complex", noun: "ComplexTask", when: "on certain days and at certain times" },
] as const;

const CHANGES = [
  { change: "cancel", flag: "taskCancelled", summary: "Removes a task. A run that has begun goes on." },
  { change: "suspend", flag: "taskSuspended", summary: "Stops a task from running until it is resumed." },
  { change: "resume", flag: "taskResumed", summary: "Lets a suspended task run again, from its next time." },
] as const;

const typeOutput = field.string("`once`, `repeat` or `complex`.");
const done = field.boolean("Always `true`: anything else is an error.");

export const taskChangeServices = [
  ...KINDS.flatMap(({ type, noun, when }) => [
    defineService({
      name: `pub.scheduler:add${noun}`,
      summary: `Schedules a service to run ${when}.`,
      notes:
        "Each run is one job, however many replicas there are. A startup service that adds the very same task again, on another engine or after a restart, gets the one that exists.",
      input: taskParameters[type],
      output: { taskID: field.string("Names the task."), type: typeOutput, taskAdded: done },
      async run(_input, caller, pipeline) {
        const settings = givenSettings(type, pipeline);
        const definition = checked(definitionOf(type, settings, caller.execution.caller), caller);
        const isStartup = caller.execution.caller === serverItself;
        const id = isStartup ? derivedUuid("task", type, textOf(settings)) : randomUUID();
        await askJobs(caller, (jobs, options) =>
          jobs.saveTask({ id, definition, keepExisting: true }, options),
        );
        return { taskID: id, type, taskAdded: true };
      },
    }),
    defineService({
      name: `pub.scheduler:update${noun}`,
      summary: `Changes a task that runs ${when}.`,
      notes: "An input that is left out stays as it is, and a blank one is cleared.",
      input: { taskID, ...taskParameters[type] },
      output: { type: typeOutput, taskUpdated: done },
      async run({ taskID: id }, caller, pipeline) {
        const definition = checked(
          updated(await findTask(caller, id), type, givenSettings(type, pipeline)),
          caller,
        );
        await askJobs(caller, (jobs, options) => jobs.saveTask({ id, definition }, options));
        return { type, taskUpdated: true };
      },
    }),
  ]),
  ...CHANGES.map(({ change, flag, summary }) =>
    defineService({
      name: `pub.scheduler:${change}Task`,
      summary,
      input: { taskID },
      output: { [flag]: done },
      async run({ taskID: id }, caller) {
        await askJobs(caller, (jobs, options) => jobs.changeTask({ id, change }, options));
        return { [flag]: true };
      },
    }),
  ),
];

function givenSettings(type: TaskType, pipeline: DataRecord): DataRecord {
  return DataRecord.from(
    Object.keys(taskParameters[type]).map((name) => [name, pipeline.get(name) ?? undefined]),
  );
}

function updated({ id, definition }: Task, type: TaskType, changes: DataRecord): TaskDefinition {
  if (definition.schedule.type !== type)
    throw serviceError(`the task ${id} is of the type ${definition.schedule.type}`);
  const settings = settingsOf(definition);
  settings.merge(timeSettingsOf(definition));
  settings.merge(changes);
  return definitionOf(type, settings, definition.runAs);
}

function checked(definition: TaskDefinition, { execution }: Frame): TaskDefinition {
  const { namespace } = execution.environment;
  if (namespace.service(definition.service)) return definition;
  throw unknownService(definition.service, namespace.serviceNames());
}
