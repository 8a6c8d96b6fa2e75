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

/** A log that passes each message, and each fact that is text, through a filter. */
export function filteredLog(log: Log, filter: (text: string) => string): Log {
  const method =
    (level: LogLevel): LogMethod =>
    (facts, message) => {
      const entries = Object.entries(facts).map(([name, fact]) => [
        name,
        typeof fact === "string" ? filter(fact) : fact,
      ]);
      log[level](Object.fromEntries(entries), filter(message));
    };
  return {
    trace: method("trace"),
    debug: method("debug"),
    info: method("info"),
    warn: method("warn"),
    error: method("error"),
  };
}
