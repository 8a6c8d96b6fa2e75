import { limitSettings, type SettingsOf, setting } from "@millrace/platform";

export const workerSettings = {
  ...limitSettings,
  abandonSeconds: setting.number(
    "Roll back and close what a call or a session holds once it has been silent this long",
    600,
    { min: 0.1, max: 2_000_000, fractions: true },
  ),
};

export type WorkerSettings = SettingsOf<typeof workerSettings>;
