import type { Calendar, Schedule, TaskDefinition } from "@millrace/contracts";
import { field, type InputOf, serviceError } from "@millrace/flow";
import { DataRecord, List } from "@millrace/values";
import { optional, readParameters, setting, withoutNulls } from "../support/parameters.ts";

/* A task as flows give and get it: text, with dates and times in the server's zone. */

export type TaskType = Schedule["type"];

const LATENESS_ACTIONS = ["run", "skip", "suspend"] as const;
const MAX_INTERVAL_SECONDS = 1_000_000_000;

const common = {
  service: setting("The service to run. A new task needs it."),
  description: setting("What the task is for."),
  target: setting("A task runs on one replica, whichever is named. `all` is not supported."),
  lateness: field.integer("Minutes after which a run that was missed is late.", { optional: true, min: 0 }),
  latenessAction: setting(
    "For a late run: `run immediately` or 0 (the default), `skip` or 1, `suspend` or 2.",
  ),
  runAsUser: setting("Who the service runs as. By default, the user who adds the task."),
  inputs: field.record("The service's inputs.", optional),
};
const once = { date: setting("As `yyyy/MM/dd`."), time: setting("As `HH:mm:ss`.") };
const recurring = {
  startDate: setting("As `yyyy/MM/dd`. By default, today."),
  startTime: setting("As `HH:mm:ss`. By default, now."),
  endDate: setting("Without this and `endTime`, the task never ends."),
  endTime: setting("By default, the present time of day."),
  doNotOverlap: field.boolean("Skip a run while the one before has not finished.", { default: false }),
};
const repeat = {
  ...recurring,
  interval: field.integer("Seconds between runs.", { optional: true, min: 1, max: MAX_INTERVAL_SECONDS }),
};
const complex = {
  ...recurring,
  months: field.stringList(
    "From 1 to 12. Without a list, every one; the same goes for the others.",
    optional,
  ),
  daysOfMonth: field.stringList("From 1 to 31.", optional),
  daysOfWeek: field.stringList("From 1 for Sunday to 7.", optional),
  hours: field.stringList("From 0 to 23.", optional),
  minutes: field.stringList("From 0 to 59.", optional),
};

export const taskParameters = {
  once: { ...common, ...once },
  repeat: { ...common, ...repeat },
  complex: { ...common, ...complex },
};

export function definitionOf(
  type: TaskType,
  settings: DataRecord,
  caller: TaskDefinition["runAs"],
): TaskDefinition {
  const { service, description, target, lateness, latenessAction, runAsUser, inputs } = readParameters(
    common,
    settings,
    "",
  );
  if (/^\$?all$/i.test(target ?? "")) {
    throw serviceError(
      "a task cannot run on all servers: it fires once",
      "java.lang.UnsupportedOperationException",
    );
  }
  const action = actionOf(latenessAction ?? "0");
  return {
    service: needed("service", service),
    description,
    inputs,
    runAs:
      runAsUser && runAsUser !== caller.user
        ? { user: runAsUser }
        : { user: caller.user, groups: caller.groups },
    lateness: action === "run" && !lateness ? undefined : { minutes: lateness ?? 0, action },
    ...timesOf(type, settings),
  };
}

/** The inputs that would make this task. */
export function settingsOf({ service, description, lateness, runAs, inputs }: TaskDefinition): DataRecord {
  return DataRecord.of({
    service,
    description,
    target: "$any",
    lateness: `${lateness?.minutes ?? 0}`,
    latenessAction: `${LATENESS_ACTIONS.indexOf(lateness?.action ?? "run")}`,
    runAsUser: runAs.user,
    inputs,
  });
}

/** The inputs that would give it these times. */
export function timeSettingsOf({ schedule, start, end, doNotOverlap = false }: TaskDefinition): DataRecord {
  const [startDate, startTime] = textsOf(start);
  if (schedule.type === "once") return DataRecord.of({ date: startDate, time: startTime });
  const [endDate, endTime] = end ? textsOf(end) : [];
  const settings = DataRecord.of({ startDate, startTime, endDate, endTime, doNotOverlap: `${doNotOverlap}` });
  if (schedule.type === "repeat") return settings.set("interval", `${schedule.intervalSeconds}`);
  const { type: _, ...calendar } = schedule;
  for (const [name, numbers] of Object.entries(calendar))
    settings.set(name, new List("string", numbers.map(String)));
  return settings;
}

function timesOf(
  type: TaskType,
  settings: DataRecord,
): Pick<TaskDefinition, "schedule" | "start" | "end" | "doNotOverlap"> {
  if (type === "once") {
    const { date, time } = readParameters(once, settings, "");
    return { schedule: { type }, start: momentOf(needed("date", date), needed("time", time)) };
  }
  const { startDate, startTime, endDate, endTime, doNotOverlap } = readParameters(recurring, settings, "");
  const schedule: Schedule =
    type === "repeat"
      ? { type, intervalSeconds: needed("interval", readParameters(repeat, settings, "").interval) }
      : { type, ...calendarOf(readParameters(complex, settings, "")) };
  const end = endDate || endTime ? momentOf(endDate, endTime) : undefined;
  return { schedule, start: momentOf(startDate, startTime), end, doNotOverlap };
}

function calendarOf(given: InputOf<typeof complex>): Calendar {
  function numbers(name: keyof Calendar, min: number, max: number): number[] {
    const texts = withoutNulls(given[name]).map((text) => text.trim());
    return texts.filter(Boolean).map((text) => {
      if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
      throw serviceError(`${name} must hold whole numbers from ${min} to ${max}, but has "${text}"`);
    });
  }
  return {
    months: numbers("months", 1, 12),
    daysOfMonth: numbers("daysOfMonth", 1, 31),
    daysOfWeek: numbers("daysOfWeek", 1, 7),
    hours: numbers("hours", 0, 23),
    minutes: numbers("minutes", 0, 59),
  };
}

function actionOf(text: string): (typeof LATENESS_ACTIONS)[number] {
  const action = LATENESS_ACTIONS.find(
    (word, code) => text === `${code}` || text.toLowerCase().startsWith(word),
  );
  if (action) return action;
  throw serviceError(`latenessAction must be run immediately, skip, suspend, 0, 1 or 2, but is "${text}"`);
}

/** A part that is missing is the present one. */
function momentOf(date: string | undefined, time: string | undefined): Date {
  const [today, now] = textsOf(new Date());
  const [year = 0, month = 0, day = 0] =
    /^(\d{4})\/(\d\d?)\/(\d\d?)$/
      .exec(date ?? today)
      ?.slice(1)
      .map(Number) ?? [];
  const clock = /^([01]?\d|2[0-3]):([0-5]?\d)(?::([0-5]?\d))?$/.exec(time ?? now);
  if (!clock) throw serviceError(`"${time}" is not a time as HH:mm:ss`);
  const moment = new Date(year, month - 1, day, Number(clock[1]), Number(clock[2]), Number(clock[3] ?? 0));
  if (moment.getMonth() !== month - 1) throw serviceError(`"${date}" is not a date as yyyy/MM/dd`);
  return moment;
}

function textsOf(moment: Date): [date: string, time: string] {
  const joined = (parts: number[], mark: string): string =>
    parts.map((part) => `${part}`.padStart(2, "0")).join(mark);
  return [
    joined([moment.getFullYear(), moment.getMonth() + 1, moment.getDate()], "/"),
    joined([moment.getHours(), moment.getMinutes(), moment.getSeconds()], ":"),
  ];
}

function needed<T>(name: string, value: T | undefined): T {
  if (value === undefined) throw serviceError(`Missing Parameter: ${name}`);
  return value;
}
