import type { Driver } from "../driver.ts";
import { mysqlCatalog, quote } from "./mysql-catalog.ts";
import { MysqlWire, mysqlSyntax } from "./mysql-wire.ts";

/** Too many connections, shutdown, lock wait, deadlock, a read-only replica, and a session that was ended. */
const TRANSIENT_ERRORS = new Set([1040, 1053, 1203, 1205, 1213, 1290, 1836, 1927, 4031]);

export const mysql: Driver = {
  ...mysqlCatalog,
  syntax: mysqlSyntax,
  quote,
  limited: (query, rows) => `${query} LIMIT ${rows}`,
  connect: (target, route) => MysqlWire.open(target, route),
  isTransient: (error) => TRANSIENT_ERRORS.has((error as { errno?: number }).errno ?? 0),
};
