export type LogLevel = "trace" | "debug" | "info" | "warn" | "error";

type LogMethod = (facts: object, message: string) => void;

/** The part of a logger that code may rely on. A pino logger is one. */
export type Log = Readonly<Record<LogLevel, LogMethod>>;

const discard: LogMethod = () => {};

export const silentLog: Log = {
  trace: discard,
  debug: discard,
  info: discard,
  warn: discard,
  error: discard,
};
