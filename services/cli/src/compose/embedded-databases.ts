import { createHmac } from "node:crypto";
import { type Log, problemError } from "@millrace/core";
import type { Variables } from "@millrace/platform";
import { openDatabase } from "@millrace/platform/postgres";
import type { Infrastructure, InfrastructureSettings } from "./infrastructure.ts";

/** Short enough that Postgres does not cut the name that is made from it. */
const ALIAS_VARIABLE = /^MILLRACE_DB_([A-Z0-9_]{1,50})$/;

/**
 * The variables, with each `MILLRACE_DB_X=embedded` replaced by the URL of a database in the embedded
 * Postgres. Each has a user of its own, who may not read the server's tables.
 */
export async function withEmbeddedDatabases(
  variables: Variables,
  settings: InfrastructureSettings,
  { infrastructure, log }: { infrastructure: Infrastructure; log: Log },
): Promise<Variables> {
  const wanted = Object.keys(variables).filter(
    (name) => ALIAS_VARIABLE.test(name) && variables[name] === "embedded",
  );
  if (wanted.length === 0) return variables;
  if (settings.databaseUrl || settings.role) {
    throw problemError(
      "UNSUPPORTED",
      `${wanted[0]} is "embedded", but this server has no embedded Postgres`,
      {
        hint: "give the URL of a database",
      },
    );
  }
  const serverUrl = await infrastructure.databaseUrl();
  await using server = openDatabase(serverUrl, { log, connections: 1 });
  const lacks = async (query: string, name: string): Promise<boolean> =>
    (await server.query(query, [name])).rowCount === 0;

  const resolved = { ...variables };
  for (const variable of wanted) {
    // These statements take no parameters. The name has passed the pattern above, and the password is hexadecimal.
    const name = variable.replace(ALIAS_VARIABLE, "alias_$1").toLowerCase();
    const password = createHmac("sha256", serverUrl).update(name).digest("hex");
    if (await lacks("select from pg_roles where rolname = $1", name))
      await server.query(`create role ${name}`);
    await server.query(`alter role ${name} login password '${password}'`);
    if (await lacks("select from pg_database where datname = $1", name)) {
      await server.query(`create database ${name} owner ${name}`);
    }
    resolved[variable] = `postgres://${name}:${password}@${new URL(serverUrl).host}/${name}`;
  }
  return resolved;
}
