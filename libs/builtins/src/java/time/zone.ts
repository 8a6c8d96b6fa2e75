import { lazy, memoize } from "@millrace/core";
import { DAY, HOUR, MINUTE } from "./calendar.ts";

export interface Zone {
  readonly id: string;
  /** A fixed offset has no name but its id. */
  readonly isNamed: boolean;
  /** Milliseconds ahead of UTC. */
  offsetAt(instant: number): number;
}

/** The three-letter ids that java.util.TimeZone still takes. */
const SHORT_IDS = new Map(
  Object.entries({
    ACT: "Australia/Darwin",
    AET: "Australia/Sydney",
    AGT: "America/Argentina/Buenos_Aires",
    ART: "Africa/Cairo",
    AST: "America/Anchorage",
    BET: "America/Sao_Paulo",
    BST: "Asia/Dhaka",
    CAT: "Africa/Harare",
    CNT: "America/St_Johns",
    CST: "America/Chicago",
    CTT: "Asia/Shanghai",
    EAT: "Africa/Addis_Ababa",
    ECT: "Europe/Paris",
    EST: "America/Panama",
    HST: "Pacific/Honolulu",
    IET: "America/Indiana/Indianapolis",
    IST: "Asia/Kolkata",
    JST: "Asia/Tokyo",
    MIT: "Pacific/Apia",
    MST: "America/Phoenix",
    NET: "Asia/Yerevan",
    NST: "Pacific/Auckland",
    PLT: "Asia/Karachi",
    PNT: "America/Phoenix",
    PRT: "America/Puerto_Rico",
    PST: "America/Los_Angeles",
    SST: "Pacific/Guadalcanal",
    VST: "Asia/Ho_Chi_Minh",
  }),
);

/** Java knows no local mean time: before this it uses a zone's standard offset of today. */
const FIRST_RULE = Date.UTC(1900, 0, 1);
const LAST_INSTANT = 8.64e15;

export const UTC: Zone = { id: "UTC", isNamed: true, offsetAt: () => 0 };
export const GMT: Zone = { ...UTC, id: "GMT" };

/** `+05:30`, or `+0530` with an empty separator. */
export function formatOffset(offset: number, separator: string): string {
  const minutes = Math.trunc(Math.abs(offset) / MINUTE);
  const twoDigits = (value: number): string => String(value).padStart(2, "0");
  return `${offset < 0 ? "-" : "+"}${twoDigits(Math.trunc(minutes / 60))}${separator}${twoDigits(minutes % 60)}`;
}

export function offsetOf(sign: string, hours = "0", minutes = "0", seconds = "0"): number {
  return (sign === "-" ? -1 : 1) * (Number(hours) * HOUR + Number(minutes) * MINUTE + Number(seconds) * 1000);
}

export function fixedZone(offset: number, id = `GMT${formatOffset(offset, ":")}`): Zone {
  return { id, isNamed: false, offsetAt: () => offset };
}

function regionZone(id: string): Zone | undefined {
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat("en-US", { timeZone: id, timeZoneName: "longOffset" });
  } catch {
    return undefined;
  }
  const offsetAt = (instant: number): number => {
    if (!(instant >= FIRST_RULE)) return Math.min(offsetAt(Date.UTC(2025, 0)), offsetAt(Date.UTC(2025, 6)));
    const text = format.format(Math.min(instant, LAST_INSTANT));
    const [, sign = "+", ...parts] = /GMT([+-])(\d+):(\d+)(?::(\d+))?/.exec(text) ?? [];
    return offsetOf(sign, ...parts);
  };
  return { id, isNamed: true, offsetAt };
}

/** A region such as `Europe/Berlin`, a three-letter id, or an offset such as `GMT+5:30`. */
export const findZone = memoize((id): Zone | undefined => {
  if (/^(?:Etc\/)?(?:UTC|Z)$/i.test(id)) return UTC;
  if (/^(?:Etc\/)?GMT$/i.test(id)) return GMT;
  const [, sign, hours, minutes] = /^(?:GMT|UTC)?([+-])(2[0-3]|[01]?\d)(?::?([0-5]\d))?$/.exec(id) ?? [];
  return sign ? fixedZone(offsetOf(sign, hours, minutes)) : regionZone(SHORT_IDS.get(id) ?? id);
});

/** The server's zone, which the TZ variable sets. */
export const systemZone = lazy(
  () => findZone(new Intl.DateTimeFormat().resolvedOptions().timeZone ?? "UTC") ?? UTC,
);

export function wallTimeOf(instant: number, zone: Zone): number {
  return instant + zone.offsetAt(instant);
}

/** A time that the clocks skip moves forward. Of one that they repeat, Calendar takes the later and java.time the earlier. */
export function instantOf(wall: number, zone: Zone, repeated: "earlier" | "later" = "later"): number {
  const before = zone.offsetAt(wall - DAY);
  const after = zone.offsetAt(wall + DAY);
  if (before === after) return wall - before;
  const candidates = repeated === "later" ? [after, before] : [before, after];
  return wall - (candidates.find((offset) => zone.offsetAt(wall - offset) === offset) ?? before);
}
