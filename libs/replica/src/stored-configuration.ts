import {
  type AliasKind,
  type Configuration,
  type Entry,
  type EntryKind,
  entryKey,
  variableFor,
} from "@millrace/contracts";
import { problemError } from "@millrace/core";
import type { Variables } from "@millrace/platform";

/** Anything shorter turns up in ordinary words, and masking it there would give it away. */
const SHORTEST_MASKED = 4;

/** Aliases and globals from the registry. An environment variable wins over a stored entry. */
export class StoredConfiguration implements Configuration {
  readonly #variables: Variables;
  readonly #store: (entry: Entry) => Promise<void>;
  #entries: ReadonlyMap<string, Entry> = new Map();
  #secrets: readonly string[] = [];

  constructor(variables: Variables, store: (entry: Entry) => Promise<void>) {
    this.#variables = variables;
    this.#store = store;
  }

  update(entries: readonly Entry[]): void {
    this.#entries = new Map(entries.map((entry) => [entryKey(entry.kind, entry.name), entry]));
    this.#secrets = entries
      .filter(({ kind, secret }) => kind === "global" && secret)
      .flatMap(({ name, value }) => [value ?? "", this.#variables[variableFor("global", name)] ?? ""])
      .filter((value) => value.length >= SHORTEST_MASKED)
      // As they are, in a URL, and quoted.
      .flatMap((value) => [
        value,
        encodeURIComponent(value.toWellFormed()),
        JSON.stringify(value).slice(1, -1),
      ])
      .sort((one, other) => other.length - one.length);
  }

  conceal(text: string): string {
    return this.#secrets.reduce((masked, secret) => masked.replaceAll(secret, "****"), text);
  }

  alias(kind: AliasKind, name: string): string | undefined {
    return this.#variables[variableFor(kind, name)] || this.#stored(kind, name);
  }

  global(name: string): string | undefined {
    return this.#variables[variableFor("global", name)] ?? this.#stored("global", name);
  }

  globalNames(): readonly string[] {
    return [...this.#entries.values()].filter(({ kind }) => kind === "global").map(({ name }) => name);
  }

  isSecret(name: string): boolean {
    return this.#entries.get(entryKey("global", name))?.secret ?? false;
  }

  async setGlobal(
    name: string,
    value: string | undefined,
    options?: { readonly secret?: boolean },
  ): Promise<void> {
    const variable = variableFor("global", name);
    if (this.#variables[variable] !== undefined) {
      throw problemError("CONFLICT", `the global variable ${name} is fixed by ${variable}`);
    }
    await this.#store({ kind: "global", name, value, secret: options?.secret });
  }

  #stored(kind: EntryKind, name: string): string | undefined {
    const entry = this.#entries.get(entryKey(kind, name));
    if (!entry || entry.value !== undefined) return entry?.value;
    throw problemError("UNAVAILABLE", `the stored value of ${name} was encrypted with another key`, {
      hint: "give the registry that key in MILLRACE_SECRET_KEY, or set the value again",
    });
  }
}
