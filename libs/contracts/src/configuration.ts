import { Capability, type GlobalLookup } from "@millrace/flow";
import type { Catalog } from "@millrace/packages";

/** A database, another Millrace, a directory or an SFTP account. */
export const aliasKinds = ["db", "remote", "ldap", "sftp"] as const;

export type AliasKind = (typeof aliasKinds)[number];

/** What differs between installations, and so is never taken from a package. */
export interface Configuration {
  /** The URL behind an alias. It may hold a password: never log it or put it in an error. */
  alias(kind: AliasKind, name: string): string | undefined;
  global(name: string): string | undefined;
  globalNames(): readonly string[];
  isSecret(name: string): boolean;
  /** Undefined removes the variable. */
  setGlobal(name: string, value: string | undefined, options?: { readonly secret?: boolean }): Promise<void>;
  /** Masks the values of secret globals, which a flow may have put into a message. */
  conceal(text: string): string;
}

export const configurationCapability = new Capability<Configuration>("the server's configuration");

/** The server's global variables, and under them the defaults that packages bring. */
export function globalsOf(configuration: Configuration, { packages }: Catalog): GlobalLookup {
  const defaults = new Map(packages.toReversed().flatMap(({ settings }) => Object.entries(settings.globals)));
  return (name) => configuration.global(name) ?? defaults.get(name);
}

/** The variable for an alias or a global: `MILLRACE_DB_ORDERS`. */
export function variableFor(kind: AliasKind | "global", name: string): string {
  return `MILLRACE_${kind}_${name}`.toUpperCase().replace(/[^A-Z0-9]/g, "_");
}

/** Aliases and globals from environment variables. Globals that are set last as long as the process. */
export function configurationFrom(variables: Readonly<Record<string, string | undefined>>): Configuration {
  const globals = new Map<string, { value: string; secret?: boolean }>();
  return {
    alias: (kind, name) => variables[variableFor(kind, name)],
    global: (name) => globals.get(name)?.value ?? variables[variableFor("global", name)],
    globalNames: () => [...globals.keys()],
    isSecret: (name) => globals.get(name)?.secret ?? false,
    conceal: (text) => text,
    async setGlobal(name, value, options) {
      if (value === undefined) globals.delete(name);
      else globals.set(name, { ...options, value });
    },
  };
}
