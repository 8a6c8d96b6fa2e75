import { styleText } from "node:util";
import type { Log } from "@millrace/core";
import pino from "pino";
import { type SettingsOf, setting } from "./settings.ts";
import { parseTraceparent } from "./telemetry/traceparent.ts";

export const logSettings = {
  logLevel: setting.choice(
    "Least important message to log",
    ["trace", "debug", "info", "warn", "error", "silent"],
    "info",
  ),
  logFormat: setting.choice(
    "How to write the log; by default text on a terminal",
    ["json", "text"],
    undefined,
  ),
};

const COLOURS = { trace: "dim", debug: "dim", info: "green", warn: "yellow", error: "red" } as const;

interface Line {
  readonly level: keyof typeof COLOURS;
  readonly time: string;
  readonly msg: string;
  readonly err?: { readonly stack?: string };
}

/** Logs to standard error, which leaves standard output to a command's result. */
export function createLog({ logLevel, logFormat }: SettingsOf<typeof logSettings>, role?: string): Log {
  const isText = logFormat === undefined ? process.stderr.isTTY : logFormat === "text";
  const options: pino.LoggerOptions = {
    level: logLevel,
    base: role ? { role } : undefined,
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (level) => ({ level }), log: withTraceId },
  };
  return pino(options, { write: (line) => process.stderr.write(isText ? readable(line) : line) });
}

/** Code hands over the context that it has; collectors look for the two ids in it. */
function withTraceId({ traceparent, ...facts }: Record<string, unknown>): Record<string, unknown> {
  const context = typeof traceparent === "string" ? parseTraceparent(traceparent) : undefined;
  return context ? { ...facts, traceId: context.traceId, spanId: context.spanId } : facts;
}

function readable(json: string): string {
  const { level, time, msg, err, ...facts } = JSON.parse(json) as Line;
  const style = (format: Parameters<typeof styleText>[0], text: string): string =>
    styleText(format, text, { stream: process.stderr });
  const details = Object.entries(facts).map(([name, value]) => `${name}=${JSON.stringify(value)}`);
  // A message may quote a caller's text, which must not pass for a line of its own or steer the terminal.
  const message = msg.replaceAll("\n", "\n    ").replace(/(?!\n)\p{Cc}/gu, " ");
  const line = [
    style("dim", time.slice(11, 19)),
    style(COLOURS[level], level.padEnd(5)),
    message,
    style("dim", details.join(" ")),
  ];
  return `${line.join(" ").trimEnd()}\n${err?.stack ? `${err.stack}\n` : ""}`;
}
