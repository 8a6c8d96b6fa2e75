import { CONSUMER_LEASE_SECONDS, type Message } from "@millrace/contracts";
import type { Sql } from "@millrace/platform/postgres";
import { decodeStored, encodeStored } from "./packing.ts";

const PAGE = 100;
const IS_LIVE = "(expires_at <= now()) is not true";
const IS_AVAILABLE = `${IS_LIVE} and (lent_until > now()) is not true`;

export interface Letter {
  readonly position: string;
  readonly deliveries: number;
  readonly message: Message;
}

export async function putLetter(sql: Sql, mailbox: string, message: Message): Promise<void> {
  await sql.query(
    `insert into job_messages (mailbox, id, priority, message, expires_at)
     values ($1, $2, $3, $4, now() + make_interval(secs => $5))
     on conflict do nothing`,
    [mailbox, message.id, message.priority ?? 4, encodeStored(message), message.ttlSeconds],
  );
}

/** The letters that nobody has on loan, in turn. The first is read alone, since it is usually the one wanted. */
export async function* lettersIn(sql: Sql, mailbox: string): AsyncGenerator<Letter> {
  let after = { priority: 10, position: "0" };
  for (let count = 1; ; count = PAGE) {
    const { rows } = await sql.query<typeof after & { deliveries: number; message: Uint8Array }>(
      `select position, priority, deliveries, message from job_messages
       where mailbox = $1 and (-priority, position) > (-$2::smallint, $3) and ${IS_AVAILABLE}
       order by -priority, position limit $4`,
      [mailbox, after.priority, after.position, count],
    );
    for (const row of rows) {
      after = row;
      yield { ...row, message: decodeStored<Message>(row.message) };
    }
    if (rows.length < count) return;
  }
}

/** Answers with a receipt, unless someone else was quicker. */
export async function lendLetter(sql: Sql, { position, deliveries }: Letter): Promise<string | undefined> {
  const { rowCount } = await sql.query(
    `update job_messages set deliveries = deliveries + 1, lent_until = now() + make_interval(secs => $3)
     where position = $1 and deliveries = $2 and ${IS_AVAILABLE}`,
    [position, deliveries, CONSUMER_LEASE_SECONDS],
  );
  return rowCount === 1 ? `${position}:${deliveries + 1}` : undefined;
}

/** Answers false if someone else was quicker. */
export async function takeLetter(sql: Sql, { position }: Letter): Promise<boolean> {
  const statement = `delete from job_messages where position = $1 and ${IS_AVAILABLE}`;
  return (await sql.query(statement, [position])).rowCount === 1;
}

const LOAN_CHANGES = {
  acknowledged: "delete from job_messages",
  returned: "update job_messages set lent_until = null",
  renewed: `update job_messages set lent_until = now() + make_interval(secs => ${CONSUMER_LEASE_SECONDS})`,
};

/** A receipt is void once its letter has been lent again. Answers with the mailboxes of the others. */
export async function settleLoans(
  sql: Sql,
  receipts: readonly string[],
  as: keyof typeof LOAN_CHANGES,
): Promise<string[]> {
  const { rows } = await sql.query<{ mailbox: string }>(
    `${LOAN_CHANGES[as]} where position = any ($1) and position || ':' || deliveries = any ($2) returning mailbox`,
    [receipts.map((receipt) => receipt.split(":")[0]), receipts],
  );
  return [...new Set(rows.map(({ mailbox }) => mailbox))];
}

export async function hasLetters(sql: Sql): Promise<boolean> {
  return (await sql.query("select from job_messages limit 1")).rowCount === 1;
}

export interface Subscription {
  readonly mailbox: string;
  readonly topic: string;
  readonly selector: string | null;
}

export async function saveSubscription(
  sql: Sql,
  subscription: Subscription,
  durable: boolean,
): Promise<void> {
  const { mailbox, topic, selector } = subscription;
  await sql.query(
    `insert into job_subscriptions (mailbox, topic, selector, expires_at)
     values ($1, $2, $3, now() + make_interval(secs => $4))
     on conflict (mailbox) do update set selector = excluded.selector, expires_at = excluded.expires_at`,
    [mailbox, topic, selector, durable ? null : CONSUMER_LEASE_SECONDS],
  );
}

export async function subscriptionsTo(sql: Sql, topic: string): Promise<Subscription[]> {
  const statement = `select mailbox, topic, selector from job_subscriptions where topic = $1 and ${IS_LIVE}`;
  return (await sql.query<Subscription>(statement, [topic])).rows;
}

function dropSubscriptions(sql: Sql, condition: string, values: readonly unknown[]): Promise<unknown> {
  return sql.query(
    `with dropped as (delete from job_subscriptions where ${condition} returning mailbox)
     delete from job_messages where mailbox in (select mailbox from dropped)`,
    values,
  );
}

export async function dropSubscription(sql: Sql, mailbox: string): Promise<void> {
  await dropSubscriptions(sql, "mailbox = $1", [mailbox]);
}

export async function purgeMailboxes(sql: Sql): Promise<void> {
  await dropSubscriptions(sql, "expires_at <= now()", []);
  await sql.query("delete from job_messages where expires_at <= now()");
}
