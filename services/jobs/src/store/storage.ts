import { hash } from "node:crypto";
import { judgeLock, judgeWrite, type Lock, type Storage } from "@millrace/contracts";
import type { Sql } from "@millrace/platform/postgres";
import type { Store } from "./store.ts";

const bytesOf = (text: string): Buffer => Buffer.from(text, "utf16le");
const digestOf = (text: string | undefined): Buffer =>
  text === undefined ? Buffer.alloc(0) : hash("sha256", bytesOf(text), "buffer");

const IS_LIVE = "expires_at > clock_timestamp()";
const inMilliseconds = (parameter: string): string =>
  `coalesce(clock_timestamp() + ${parameter}::float8 * interval '1 millisecond', 'infinity')`;

/** What flows keep, shared by every replica. */
export function postgresStorage(store: Store): Storage {
  /** Rows cannot be locked before they exist, so those who decide on the same thing take turns by its name. */
  function inTurn<T>(subject: readonly string[], work: (sql: Sql) => Promise<T>): Promise<T> {
    const name = digestOf(JSON.stringify(subject)).readBigInt64BE().toString();
    return store.transaction(async (sql) => {
      await sql.query("select pg_advisory_xact_lock($1::bigint)", [name]);
      return work(sql);
    });
  }

  return {
    readSlot: async ({ space, key }) => ({ value: (await findEntry(store, space, key))?.value }),
    writeSlot: (write) =>
      inTurn([write.space, write.key], async (sql) => {
        const { space, key, value, id, ttlMs } = write;
        const outcome = judgeWrite(write, await findEntry(sql, space, key));
        const place = [digestOf(space), digestOf(key)];
        if (outcome.written && value) {
          await sql.query(
            `insert into storage_entries values ($1, $2, $3, $4, $5, ${inMilliseconds("$6")})
             on conflict (space, slot) do update
             set value = excluded.value, write_id = excluded.write_id, expires_at = excluded.expires_at`,
            [...place, bytesOf(key), value, id, ttlMs],
          );
        } else if (outcome.written) {
          await sql.query("delete from storage_entries where space = $1 and slot = $2", place);
        }
        return outcome;
      }),
    async listKeys({ space }) {
      const { rows } = await store.query<{ key: Buffer }>(
        `select key from storage_entries where space = $1 and ${IS_LIVE}`,
        [digestOf(space)],
      );
      return rows.map(({ key }) => key.toString("utf16le")).sort();
    },
    async clearSpace({ space }) {
      const { rowCount } = await store.query(`delete from storage_entries where space = $1 and ${IS_LIVE}`, [
        digestOf(space),
      ]);
      return rowCount ?? 0;
    },
    takeLock: (request) =>
      inTurn([request.space], async (sql) => {
        const { space, key, holder, leaseMs } = request;
        const { answer, keep } = judgeLock(request, await findLocks(sql, space));
        if (!keep) return answer;
        await sql.query(
          `insert into storage_locks values ($1, $2, $3, $4, $5, $6, ${inMilliseconds("$7")})
           on conflict (space, slot, holder) do update
           set exclusive = excluded.exclusive, promoting = excluded.promoting, expires_at = excluded.expires_at`,
          [
            digestOf(space),
            digestOf(key),
            key === undefined ? null : bytesOf(key),
            holder,
            keep.exclusive,
            keep.promoting ?? false,
            leaseMs,
          ],
        );
        return answer;
      }),
    async releaseLock({ space, key, holder, all = false }) {
      await store.query("delete from storage_locks where space = $1 and holder = $2 and ($3 or slot = $4)", [
        digestOf(space),
        holder,
        all,
        digestOf(key),
      ]);
    },
    listLocks: ({ space }) => findLocks(store, space),
  };
}

export async function purgeStorage(sql: Sql): Promise<void> {
  await sql.query("delete from storage_entries where expires_at < 'infinity' and expires_at <= now()");
  await sql.query("delete from storage_locks where expires_at <= now()");
}

async function findEntry(
  sql: Sql,
  space: string,
  key: string,
): Promise<{ value: Uint8Array; id: string } | undefined> {
  const { rows } = await sql.query<{ value: Uint8Array; id: string }>(
    `select value, write_id as id from storage_entries where space = $1 and slot = $2 and ${IS_LIVE}`,
    [digestOf(space), digestOf(key)],
  );
  return rows[0];
}

async function findLocks(sql: Sql, space: string): Promise<Lock[]> {
  const { rows } = await sql.query<Omit<Lock, "key"> & { key: Buffer | null }>(
    `select key, holder, exclusive, promoting from storage_locks where space = $1 and ${IS_LIVE}`,
    [digestOf(space)],
  );
  return rows.map((row) => ({ ...row, key: row.key?.toString("utf16le") }));
}
