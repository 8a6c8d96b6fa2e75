import { type SettingsOf, setting } from "@millrace/platform";

const seconds = { min: 0.01, max: 86_400, fractions: true };
const days = { max: 36_500, fractions: true };

/** About thirty years, which keeps every date in range. */
export const MAX_TTL_SECONDS = 1_000_000_000;
export const MAX_RETRIES = 1_000_000;
const ttl = { min: 1, max: MAX_TTL_SECONDS };

export const jobSettings = {
  jobConcurrency: setting.number("Jobs that one job manager runs at a time", 256, { min: 1, max: 10_000 }),
  jobLeaseSeconds: setting.number("How long a silent job manager keeps its jobs", 10, seconds),
  jobHeuristic: setting.switch("After a crash in mid-service, fail the job rather than run it again"),
  jobMaxInterruptions: setting.number("Crashes in mid-service after which a job fails", 20, { min: 1 }),
  jobBackoffSeconds: setting.number("Wait before a job's first retry; it doubles each time", 0.5, seconds),
  jobMaxBackoffSeconds: setting.number("Longest wait between a job's retries", 60, seconds),
  jobDrainSeconds: setting.number("How long running jobs may take to finish at a stop", 15, {
    ...seconds,
    min: 0,
  }),
  txTtlSeconds: setting.number("Time to live of a transaction that is started without one", 1800, ttl),
  jobTtlSeconds: setting.number("Time to live of a job from /invoke, NATS or the scheduler", 86_400, ttl),
  jobRetentionDays: setting.number("How long DONE jobs and their idempotency keys are kept", 7, days),
  failedJobRetentionDays: setting.number("How long FAILED jobs are kept", 90, days),
  natsUser: setting.text("The user that jobs from NATS run as", "name", "nats"),
  natsReplicas: setting.number("Copies of the JetStream stream of submissions", 1, { min: 1, max: 5 }),
};

export type JobSettings = SettingsOf<typeof jobSettings>;
