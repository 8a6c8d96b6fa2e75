import type { Calendar, TaskDefinition } from "@millrace/contracts";
import { Cron } from "croner";

/** The first time after `after` that a task is due. Undefined if there is none. */
export function nextRun({ schedule, start, end }: TaskDefinition, after: Date): Date | undefined {
  const from = Math.max(after.getTime(), start.getTime() - 1);
  let next: Date | undefined;
  switch (schedule.type) {
    case "once":
      next = start > after ? start : undefined;
      break;
    case "repeat": {
      const interval = schedule.intervalSeconds * 1000;
      next = new Date(start.getTime() + (Math.floor((from - start.getTime()) / interval) + 1) * interval);
      break;
    }
    case "complex":
      next = cronOf(schedule).nextRun(new Date(from)) ?? undefined;
  }
  return next && end && next > end ? undefined : next;
}

/** In the time zone of the process. Unlike in a crontab, a day must fit both of its lists. */
function cronOf({ minutes, hours, daysOfMonth, months, daysOfWeek }: Calendar): Cron {
  const lists = [minutes, hours, daysOfMonth, months, daysOfWeek.map((day) => day - 1)];
  return new Cron(lists.map((list) => list.join() || "*").join(" "), { domAndDow: true });
}
