import { memoize } from "@millrace/core";
import { DEFAULT_LOCALE } from "../locale.ts";
import { findZone, formatOffset, type Zone } from "./zone.ts";

/** English names whose abbreviation is not their initials. */
const ABBREVIATIONS = new Map(
  Object.entries({
    "Coordinated Universal Time": "UTC",
    "Central European Standard Time": "CET",
    "Eastern European Standard Time": "EET",
    "Western European Standard Time": "WET",
    "Moscow Standard Time": "MSK",
    "Alaska Standard Time": "AKST",
    "Alaska Daylight Time": "AKDT",
    "Hawaii-Aleutian Standard Time": "HST",
    "Brasilia Standard Time": "BRT",
    "Brasilia Summer Time": "BRST",
    "Argentina Standard Time": "ART",
    "Singapore Standard Time": "SGT",
    "Hong Kong Standard Time": "HKT",
    "Malaysia Time": "MYT",
    "Pakistan Standard Time": "PKT",
    "Indochina Time": "ICT",
    "Western Indonesia Time": "WIB",
    "West Africa Standard Time": "WAT",
    "Türkiye Standard Time": "TRT",
    "Taipei Standard Time": "CST",
    "Taiwan Standard Time": "CST",
  }),
);

/** The zones whose names are read. Of two that share an abbreviation, the first has it. */
const READABLE_ZONES = [
  "UTC GMT America/Los_Angeles America/Denver America/Chicago America/New_York Pacific/Honolulu America/Anchorage",
  "America/Halifax America/St_Johns Europe/Paris Asia/Jerusalem Asia/Tokyo Europe/Bucharest Asia/Shanghai",
  "Europe/London Europe/Lisbon Europe/Moscow Europe/Istanbul Asia/Kolkata Asia/Dubai Asia/Karachi Asia/Bangkok",
  "Asia/Jakarta Asia/Singapore Asia/Kuala_Lumpur Asia/Hong_Kong Asia/Seoul Australia/Sydney Australia/Adelaide",
  "Australia/Perth Pacific/Auckland Africa/Johannesburg Africa/Nairobi Africa/Lagos Africa/Harare",
  "America/Sao_Paulo America/Argentina/Buenos_Aires",
].flatMap((line) => line.split(" "));

const namer = memoize((key) => {
  const [tag, timeZone, width] = key.split(" ");
  const format = new Intl.DateTimeFormat(tag, { timeZone, timeZoneName: width as "short" | "long" });
  return (instant: number): string =>
    format.formatToParts(instant).find(({ type }) => type === "timeZoneName")?.value ?? "";
});

const isOffset = (name: string): boolean => /\d/.test(name);

/** `CEST`, or with `isLong` `Central European Summer Time`. A zone without a name shows its offset. */
export function zoneName(zone: Zone, instant: number, isLong: boolean, tag: string): string {
  if (!zone.isNamed) return zone.id;
  if (zone.id === "GMT") return isLong ? "Greenwich Mean Time" : "GMT";
  const local = namer(`${tag} ${zone.id} ${isLong ? "long" : "short"}`)(instant);
  if (!isOffset(local)) return local;
  const english = namer(`${DEFAULT_LOCALE} ${zone.id} long`)(instant);
  if (isOffset(english)) return `GMT${formatOffset(zone.offsetAt(instant), ":")}`;
  return isLong ? english : (ABBREVIATIONS.get(english) ?? english.replace(/[^A-Z]/g, ""));
}

export interface NamedOffset {
  readonly name: string;
  readonly offset: number;
  readonly zone: Zone;
}

/** Longest first, so that a name is never mistaken for its own beginning. */
const namesIn = memoize((tag): NamedOffset[] => {
  const zones = READABLE_ZONES.flatMap((id) => findZone(id) ?? []);
  const names = zones.flatMap((zone) =>
    [Date.UTC(2025, 0), Date.UTC(2025, 6)].flatMap((instant) =>
      [false, true].map((isLong) => ({
        name: zoneName(zone, instant, isLong, tag).toLowerCase(),
        offset: zone.offsetAt(instant),
        zone,
      })),
    ),
  );
  return names.filter(({ name }) => !isOffset(name)).sort((a, b) => b.name.length - a.name.length);
});

/** The zone name that a text starts with. A name that the server's own zone has means that zone. */
export function readZoneName(text: string, own: Zone, tag: string): NamedOffset | undefined {
  const start = text.slice(0, 60).toLowerCase();
  if (start.startsWith("utc")) return { name: "utc", offset: 0, zone: findZone("UTC") as Zone };
  const found = namesIn(tag).find(({ name }) => start.startsWith(name));
  for (const instant of [Date.UTC(2025, 0), Date.UTC(2025, 6)]) {
    const name = zoneName(own, instant, false, tag).toLowerCase();
    if (start.startsWith(name) && name.length >= (found?.name.length ?? 0)) {
      return { name, offset: own.offsetAt(instant), zone: own };
    }
  }
  return found;
}
