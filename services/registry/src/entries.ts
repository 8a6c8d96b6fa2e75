import { type Entry, type EntryRegistry, entryKey } from "@millrace/contracts";
import { problemError } from "@millrace/core";
import type { Sql } from "@millrace/platform/postgres";
import { requireName, type Store } from "./store.ts";
import type { Vault } from "./vault.ts";

type Row = Omit<Entry, "value"> & { readonly key: string; readonly sealed: Buffer };

/** Every process holds every entry in memory. */
const LONGEST_VALUE = 65_536;

export function entryRegistry(store: Store, vault: Vault): EntryRegistry {
  return {
    entries: async () => (await readEntries(store.sql, vault)).map(withoutSecret),

    async putEntry({ kind, name, value, secret, by }) {
      const what = kind === "global" ? "global variable" : `${kind} alias`;
      requireName(`a ${what}`, name);
      if (value !== undefined) requireValue({ kind, name, value });
      const key = entryKey(kind, name);
      return store.change(
        by,
        `${value === undefined ? "removed" : "set"} the ${what} ${name}`,
        async (sql) => {
          const { rows } = await sql.query<Row>(
            "delete from registry_entries where key = $1 returning secret",
            [key],
          );
          const [before] = rows;
          if (value !== undefined) {
            await sql.query(
              "insert into registry_entries (key, kind, name, secret, sealed) values ($1, $2, $3, $4, $5)",
              [
                key,
                kind,
                name,
                kind !== "global" || (secret ?? before?.secret ?? false),
                vault.seal(key, value),
              ],
            );
          }
          return before !== undefined;
        },
      );
    },
  };
}

export async function readEntries(sql: Sql, vault: Vault): Promise<Entry[]> {
  const { rows } = await sql.query<Row>("select * from registry_entries order by kind, name");
  return rows.map(({ key, sealed, ...entry }) => ({ ...entry, value: vault.open(key, sealed) }));
}

/** Encrypts again, with the current key, whatever the previous one opens. */
export function reseal(store: Store, previous: Vault, current: Vault): Promise<void> {
  return store.change("the server", "encrypted the stored secrets with the current key", async (sql) => {
    for (const { key, sealed } of (await sql.query<Row>("select key, sealed from registry_entries")).rows) {
      const value = previous.open(key, sealed);
      if (value === undefined) continue;
      await sql.query("update registry_entries set sealed = $2 where key = $1", [
        key,
        current.seal(key, value),
      ]);
    }
  });
}

function requireValue({ kind, name, value = "" }: Entry): void {
  if (value.length > LONGEST_VALUE) {
    throw problemError(
      "LIMIT_EXCEEDED",
      `the value of ${name} passes the limit of ${LONGEST_VALUE} characters`,
    );
  }
  if (kind !== "global" && !/^[a-z][a-z\d+.-]*:\S/i.test(value)) {
    throw problemError("BAD_INPUT", `the value of the alias ${name} must be a URL`, {
      hint: "it looks like postgres://user:password@host/database",
    });
  }
}

function withoutSecret({ value, ...entry }: Entry): Entry {
  if (!entry.secret) return { ...entry, value };
  return entry.kind === "global" || value === undefined ? entry : { ...entry, value: schemeAndHost(value) };
}

/** Shows the host only where nothing else can be mistaken for it: passwords are not always encoded. */
function schemeAndHost(url: string): string {
  const plain = /^([a-z\d+.:-]+:\/\/)(?:[^/?#;]*@)?([\w.-]+(?::\d+)?)(?:[/?;][^@]*)?$/i.exec(url);
  return plain ? `${plain[1]}${plain[2]}` : url.slice(0, url.indexOf(":") + 1);
}
