import { type Frame, field, type InputOf, serviceError } from "@millrace/flow";
import { textOf } from "@millrace/values";
import { aliasUrl } from "../../network/server-url.ts";
import { optionalText } from "../../parameters.ts";
import type { Database } from "../connection.ts";
import type { Scope } from "../driver.ts";
import { DatabaseSession } from "../session.ts";
import { parseTarget, type Target } from "../target.ts";

export const addressInput = {
  $dbAlias: optionalText("A database alias, whose URL is in MILLRACE_DB_<ALIAS>."),
  $dbURL: optionalText("In place of an alias: a URL such as `jdbc:postgresql://host/name`."),
  $dbUser: optionalText("The user for $dbURL."),
  $dbPass: optionalText("The password for $dbURL."),
  $dbDriver: optionalText("Not needed: the URL chooses the driver."),
  $dbProperties: field.record("Further options for $dbURL, such as user, password and sslmode.", {
    optional: true,
  }),
};

export const connectionInput = {
  ...addressInput,
  $dbConnection: field.object(
    "From pub.db:connect. It wins over an alias or a URL. With none of them, the session's latest is used.",
    { optional: true },
  ),
};

export const scopeInput = {
  ...connectionInput,
  $dbCatalog: optionalText("The database. PostgreSQL reaches only the one that it is connected to."),
  $dbSchemaPattern: optionalText("The schema. `%` stands for any text and `_` for one character."),
};

export const $dbMessage = field.string("What was done, in words.");

type ConnectionInput = InputOf<typeof addressInput> & Partial<InputOf<typeof connectionInput>>;

export function targetOf(input: ConnectionInput, caller: Frame): Target {
  const { $dbAlias: alias, $dbURL, $dbUser: user, $dbPass: password, $dbConnection } = input;
  if ($dbConnection) return DatabaseSession.targetOf(caller.execution, $dbConnection);
  if (alias) return parseTarget(aliasUrl(caller, "db", alias), { alias });
  const properties = [...(input.$dbProperties ?? [])].map(([name, value]) => [name, textOf(value)] as const);
  if ($dbURL) return parseTarget($dbURL, { user, password, properties });
  const { latest } = DatabaseSession.of(caller.execution);
  if (latest) return latest;
  throw serviceError("Missing Parameter: $dbAlias, $dbURL or $dbConnection");
}

export async function withDatabase<T>(
  input: ConnectionInput,
  caller: Frame,
  work: (database: Database) => Promise<T>,
): Promise<T> {
  const { execution } = caller;
  const connection = await DatabaseSession.of(execution).connection(caller, targetOf(input, caller));
  return connection.use(execution.cancellation.signal, work);
}

export function scopeOf(input: InputOf<typeof scopeInput>): Scope {
  return { catalog: input.$dbCatalog, schema: input.$dbSchemaPattern };
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
