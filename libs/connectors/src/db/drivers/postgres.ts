import pg from "pg";
import { codeOf } from "../../network/failure.ts";
import type { Driver } from "../driver.ts";
import { standardSyntax } from "../sql-text.ts";
import { postgresCatalog, quote } from "./postgres-catalog.ts";
import { PostgresWire } from "./postgres-wire.ts";

/** SQLSTATE: connection, rollback by the server, resources, a lock not had, shutdown, and a standby. */
const TRANSIENT_STATES = /^(?:08(?!P01)|40|53|55P03|57P0[1235]|25P03|25006)/;

export const postgres: Driver = {
  ...postgresCatalog,
  syntax: standardSyntax,
  quote,
  limited: (query, rows) => `${query} LIMIT ${rows}`,
  connect: (target, route) => PostgresWire.open(target, route),
  isTransient: (error) => error instanceof pg.DatabaseError && TRANSIENT_STATES.test(`${codeOf(error)}`),
};
