import { limitSettings, type SettingsOf, setting } from "@millrace/platform";

export const engineSettings = {
  ...limitSettings,
  callTimeoutSeconds: setting.number("Stop a call that runs longer than this; 0 is no limit", 0, {
    fractions: true,
    max: 2_000_000,
  }),
  traceSteps: setting.switch("Give every step of a traced call a span"),
  cacheBytes: setting.number("Memory for cached service results", 64 * 1024 * 1024, { min: 1 }),
};

export type EngineSettings = SettingsOf<typeof engineSettings>;
