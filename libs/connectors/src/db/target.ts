import { lazy } from "@millrace/core";
import { serviceError } from "@millrace/flow";
import { parseServerUrl } from "../network/server-url.ts";
import type { Driver } from "./driver.ts";

const postgres = { port: 5432, load: lazy(async () => (await import("./drivers/postgres.ts")).postgres) };
const mysql = { port: 3306, load: lazy(async () => (await import("./drivers/mysql.ts")).mysql) };

/** By URL scheme. */
const products: Readonly<Record<string, { port: number; load(): Promise<Driver> }>> = {
  postgresql: postgres,
  postgres,
  mysql,
  mariadb: mysql,
};

const ports = Object.fromEntries(Object.entries(products).map(([scheme, { port }]) => [scheme, port]));

export interface Credentials {
  readonly user?: string | undefined;
  readonly password?: string | undefined;
}

/** A database and the login for it. */
export interface Target extends Credentials {
  /** Equal for targets whose connections can stand in for each other. It holds the password. */
  readonly key: string;
  /** For messages. */
  readonly subject: string;
  readonly host: string;
  readonly port: number;
  readonly database: string | undefined;
  /** `encrypt` takes any certificate, as `sslmode=require` does everywhere. */
  readonly tls: "off" | "encrypt" | "verify";
  /** The URL's query, with names in lower case. */
  readonly options: ReadonlyMap<string, string>;
  /** It comes from the server's configuration, so the egress rule does not apply. */
  readonly configured: boolean;
  loadDriver(): Promise<Driver>;
}

export interface TargetOrigin extends Credentials {
  readonly alias?: string | undefined;
  /** Further options, as JDBC's connection properties. */
  readonly properties?: Iterable<readonly [string, string]>;
}

/** Reads `postgres://user:password@host/name` and `jdbc:mysql://host/name?user=…` alike. */
export function parseTarget(text: string, { alias, properties = [], ...login }: TargetOrigin = {}): Target {
  const address = text.trim().replace(/^jdbc:/i, "");
  const named = /^[a-z][a-z\d]*(?=:)/i.exec(address)?.[0].toLowerCase() ?? "";
  const source = alias === undefined ? "$dbURL" : `the URL of the alias "${alias}"`;
  if (address === "embedded") {
    throw serviceError(
      `${source} is "embedded", which works only in a variable of \`millrace serve\`: call that server with --url`,
    );
  }
  if (address !== text.trim() && !Object.hasOwn(products, named)) {
    const message = `${source} needs the driver "${named}", but only PostgreSQL, MySQL and MariaDB are supported`;
    throw serviceError(message, "java.sql.SQLException");
  }
  const url = parseServerUrl(address, source, ports);
  const options = new Map(
    [...url.options, ...properties].map(([name, value]) => [name.toLowerCase(), value]),
  );
  const { host, port } = url;
  const database = url.path.slice(1) || undefined;
  const user = login.user ?? url.user ?? options.get("user");
  const password = login.password ?? url.password ?? options.get("password");
  return {
    key: JSON.stringify([alias, url.scheme, host, port, database, user, password, [...options]]),
    subject: alias === undefined ? `the database at ${host}:${port}` : `the database "${alias}"`,
    host,
    port,
    database,
    user,
    password,
    tls: tlsOf(options, source),
    options,
    configured: alias !== undefined,
    loadDriver: (products[url.scheme] ?? postgres).load,
  };
}

function tlsOf(options: ReadonlyMap<string, string>, source: string): Target["tls"] {
  const mode = (options.get("sslmode") ?? options.get("ssl-mode"))?.toLowerCase();
  if (mode === undefined) {
    const isOn = ["ssl", "usessl", "requiressl"].some((name) =>
      /^(?:true|1|)$/i.test(options.get(name) ?? "no"),
    );
    return !isOn ? "off" : options.get("verifyservercertificate") === "false" ? "encrypt" : "verify";
  }
  if (/^(?:disabled?|allow|prefer(?:red)?)$/.test(mode)) return "off";
  if (/^(?:required?|trust|no-verify)$/.test(mode)) return "encrypt";
  if (/^verify[-_](?:ca|full|identity)$/.test(mode)) return "verify";
  throw serviceError(`${source} has the sslmode "${mode}": use disable, require or verify-full`);
}
