import { didYouMean, problemError } from "@millrace/core";

/**
 * One setting of a service. Its key in a table gives both the flag and the variable:
 * `maxBodyBytes` is `--max-body-bytes` and `MILLRACE_MAX_BODY_BYTES`.
 */
export interface Setting<T> {
  readonly description: string;
  /** Stands for the value in --help. A switch has none. */
  readonly placeholder?: string;
  readonly default: T;
  /** The flag may repeat, and its variable is a list with commas. */
  readonly repeats?: boolean;
  /** What the flag stands for when it is given without a value. */
  readonly bare?: string;
  /** Throws a message that completes "must be …". */
  parse(text: string): T;
}

export type SettingsTable = Readonly<Record<string, Setting<unknown>>>;

export type SettingsOf<Table extends SettingsTable> = {
  readonly [Key in keyof Table]: Table[Key]["default"];
};

export type Variables = Readonly<Record<string, string | undefined>>;

function refuse(wanted: string): never {
  throw new RangeError(wanted);
}

export const setting = {
  text: <Default extends string | undefined = undefined>(
    description: string,
    placeholder: string,
    fallback?: Default,
  ): Setting<string | Default> => ({
    description,
    placeholder,
    default: fallback as Default,
    parse: (text) => text,
  }),

  number: <Default extends number | undefined>(
    description: string,
    fallback: Default,
    { min = 0, max = Number.MAX_SAFE_INTEGER, fractions = false } = {},
  ): Setting<number | Default> => ({
    description,
    placeholder: "number",
    default: fallback,
    parse(text) {
      const value = Number(text);
      const fits = value >= min && value <= max && (fractions || Number.isInteger(value));
      const range = max === Number.MAX_SAFE_INTEGER ? `of at least ${min}` : `from ${min} to ${max}`;
      return fits ? value : refuse(`a ${fractions ? "" : "whole "}number ${range}`);
    },
  }),

  switch: (description: string): Setting<boolean> => ({
    description,
    default: false,
    parse: (text) =>
      /^(?:true|yes|on|1)$/i.test(text) || (!/^(?:false|no|off|0)$/i.test(text) && refuse("true or false")),
  }),

  choice: <const Choice extends string, Default extends NoInfer<Choice> | undefined>(
    description: string,
    choices: readonly Choice[],
    fallback: Default,
  ): Setting<Choice | Default> => ({
    description: `${description}: ${choices.join(", ")}`,
    placeholder: "name",
    default: fallback,
    parse: (text) =>
      choices.find((choice) => choice === text.toLowerCase()) ??
      refuse([`one of ${choices.join(", ")}`, didYouMean(text, choices)].filter(Boolean).join("; ")),
  }),

  list: (description: string, placeholder: string): Setting<readonly string[]> => ({
    description,
    placeholder,
    default: [],
    repeats: true,
    parse: (text) => text.split(",").flatMap((item) => item.trim() || []),
  }),
};

export function flagOf(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

export function variableOf(key: string): string {
  return `MILLRACE_${key.replace(/[A-Z]/g, "_$&").toUpperCase()}`;
}

/** A flag wins over its variable, and that over the default. An empty variable counts as unset. */
export function readSettings<Table extends SettingsTable>(
  table: Table,
  variables: Variables,
  flags: Readonly<Record<string, unknown>> = {},
): SettingsOf<Table> {
  const entries = Object.entries(table).map(([key, { parse, default: fallback }]) => {
    const flag = flags[key];
    if (Array.isArray(flag)) return [key, flag];
    const [source, text] =
      flag === undefined ? [variableOf(key), variables[variableOf(key)]] : [flagOf(key), `${flag}`];
    try {
      return [key, text ? parse(text) : fallback];
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      throw problemError("BAD_INPUT", `${source} is "${text}", but must be ${error.message}`);
    }
  });
  return Object.fromEntries(entries) as SettingsOf<Table>;
}
