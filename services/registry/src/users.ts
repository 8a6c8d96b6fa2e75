import {
  ADMINISTRATOR,
  ADMINISTRATORS,
  ANONYMOUS,
  EVERYBODY,
  foldName,
  generatePassword,
  hashPassword,
  verifyPassword,
} from "@millrace/access";
import type { AccessRegistry, Account, User, UserChange } from "@millrace/contracts";
import { problemError } from "@millrace/core";
import { ANONYMOUS_USER } from "@millrace/flow";
import type { Sql } from "@millrace/platform/postgres";
import { notFound, requireName, type Store } from "./store.ts";

const PASSWORD_LENGTH = { min: 8, max: 1024 };

export function userRegistry(store: Store): Pick<AccessRegistry, "addUser" | "changeUser" | "removeUser"> {
  return {
    async addUser(change) {
      const { name, password, by } = change;
      requireName("a user", name);
      if (name.includes(":"))
        throw problemError("BAD_INPUT", "HTTP Basic cannot send a user name with a colon");
      if (password === undefined)
        throw problemError("BAD_INPUT", "a new user needs a password, or null for LDAP");
      const passwordHash = await hashOf(password);
      return store.change(by, `added the user ${name}`, async (sql) => {
        const taken = [ANONYMOUS_USER, ...(await readAccounts(sql)).map((account) => account.name)];
        const clash = taken.find((other) => foldName(other) === foldName(name));
        if (clash) throw problemError("CONFLICT", `there is already a user named "${clash}"`);
        return save(sql, { name, enabled: true, groups: [], passwordHash }, change);
      });
    },

    async changeUser(change) {
      const { name, password, by } = change;
      const credentials = password === undefined ? {} : { passwordHash: await hashOf(password) };
      return store.change(by, `changed the user ${name}`, async (sql) =>
        save(sql, { ...(await accountNamed(sql, name)), ...credentials }, change),
      );
    },

    removeUser: ({ name, by }) =>
      store.change(by, `removed the user ${name}`, async (sql) => {
        if (name === ADMINISTRATOR) throw problemError("CONFLICT", `${ADMINISTRATOR} cannot be removed`);
        await accountNamed(sql, name);
        await sql.query("delete from registry_users where name = $1", [name]);
      }),
  };
}

export async function readAccounts(sql: Sql): Promise<Account[]> {
  const { rows } = await sql.query<User & { hash: string | null }>(
    "select name, enabled, groups, password_hash is null as directory, password_hash as hash from registry_users order by name",
  );
  return rows.map(({ hash, ...user }) => ({ ...user, passwordHash: hash ?? undefined }));
}

/** A given password always wins, so it also replaces a lost one. Returns the password if it made one up. */
export async function ensureAdministrator(
  store: Store,
  given: string | undefined,
): Promise<string | undefined> {
  const stored = (await readAccounts(store.sql)).find(({ name }) => name === ADMINISTRATOR);
  if (stored && (given === undefined || (await verifyPassword(given, stored.passwordHash)))) return undefined;
  const password = given ?? generatePassword();
  const passwordHash = await hashPassword(password);
  const { rowCount } = await store.change("the server", `set the password of ${ADMINISTRATOR}`, (sql) =>
    sql.query(
      // Of replicas that start together the first wins, and only it shows a password.
      `insert into registry_users (name, password_hash, groups) values ($1, $2, $3)
       on conflict (name) do update set password_hash = $2 where $4`,
      [ADMINISTRATOR, passwordHash, [ADMINISTRATORS], given !== undefined],
    ),
  );
  return given === undefined && rowCount === 1 ? password : undefined;
}

async function accountNamed(sql: Sql, name: string): Promise<Account> {
  const accounts = new Map((await readAccounts(sql)).map((account) => [account.name, account]));
  const account = accounts.get(name);
  if (!account) throw notFound("user", name, accounts.keys());
  return account;
}

async function hashOf(password: string | null): Promise<string | undefined> {
  if (password === null) return undefined;
  const { min, max } = PASSWORD_LENGTH;
  if (password.length >= min && password.length <= max) return hashPassword(password);
  throw problemError("BAD_INPUT", `a password must have ${min} to ${max} characters`);
}

async function save(sql: Sql, account: Omit<Account, "directory">, change: UserChange): Promise<User> {
  const { name, passwordHash } = account;
  const { enabled = account.enabled, join = [], leave = [] } = change;
  for (const group of join) {
    requireName("a group", group);
    if (group === EVERYBODY || group === ANONYMOUS) {
      throw problemError("BAD_INPUT", `nobody can join ${group}: having logged in or not decides it`);
    }
  }
  const stranger = leave.find((group) => !account.groups.includes(group));
  if (stranger !== undefined) throw notFound(`group of ${name}`, stranger, account.groups);
  const groups = [...new Set([...account.groups, ...join])].filter((group) => !leave.includes(group)).sort();
  if (name === ADMINISTRATOR && !(enabled && passwordHash && groups.includes(ADMINISTRATORS))) {
    throw problemError(
      "CONFLICT",
      `${ADMINISTRATOR} must stay enabled, with a password, and in ${ADMINISTRATORS}`,
    );
  }
  await sql.query(
    `insert into registry_users (name, password_hash, enabled, groups) values ($1, $2, $3, $4)
     on conflict (name) do update set password_hash = $2, enabled = $3, groups = $4`,
    [name, passwordHash, enabled, groups],
  );
  return { name, enabled, groups, directory: passwordHash === undefined };
}
