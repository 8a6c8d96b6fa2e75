import { defaultLimits, type Limits } from "@millrace/core";
import { type SettingsOf, setting } from "./settings.ts";

export const limitSettings = {
  maxBodyBytes: setting.number("Largest request body", defaultLimits.bodyBytes, { min: 1 }),
  maxNesting: setting.number("Deepest nesting of elements, records and lists", defaultLimits.nesting, {
    min: 1,
    max: 2000,
  }),
  maxCallDepth: setting.number("Longest chain of flows calling flows", defaultLimits.callDepth, { min: 1 }),
  maxEntityExpansion: setting.number(
    "How many times its size an XML document may grow through entities",
    defaultLimits.entityExpansion,
    { min: 1 },
  ),
};

export function limitsFrom(settings: SettingsOf<typeof limitSettings>): Limits {
  return {
    bodyBytes: settings.maxBodyBytes,
    nesting: settings.maxNesting,
    callDepth: settings.maxCallDepth,
    entityExpansion: settings.maxEntityExpansion,
  };
}
