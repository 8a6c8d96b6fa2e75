import { testPostgres } from "@millrace/testing";
import { hasMysql, testMariadb, testMysql } from "./mysql-servers.ts";

const mysqlDialect = {
  serial: "int auto_increment",
  bytes: "blob",
  timestamp: "datetime(6)",
  quote: "`",
  jdbc: "jdbc:mysql",
  lastKey: "last_insert_id()",
  sleep: "select sleep(600)",
  sleepers: "select count(*) as n from information_schema.processlist where state = 'User sleep'",
  transactions: "select count(*) as n from information_schema.innodb_trx",
  routines: [
    `create procedure split_price(gross decimal(30, 2), inout label text, out net decimal(30, 2))
        begin set net = round(gross / 1.25, 2), label = concat(label, '?'); end`,
    "create function twice(n bigint) returns bigint deterministic return n * 2",
    "create procedure list_numbers(top int) select n from (select 1 as n union select 2 union select 3 union select 4) as few where n <= top",
  ],
};

/** Each product, with the little SQL that the tests cannot write once for all. */
export const products = [
  {
    name: "PostgreSQL",
    start: testPostgres,
    serial: "serial",
    bytes: "bytea",
    timestamp: "timestamp(6)",
    quote: '"',
    jdbc: "jdbc:postgresql",
    lastKey: "lastval()",
    sleep: "select pg_sleep(600)",
    sleepers: "select count(*) as n from pg_stat_activity where wait_event = 'PgSleep'",
    transactions: "select count(*) as n from pg_stat_activity where state like 'idle in transaction%'",
    routines: [
      `create procedure split_price(gross numeric, inout label text, out net numeric) language plpgsql as
        $$ begin net := round(gross / 1.25, 2); label := label || '?'; end $$`,
      "create function twice(n bigint) returns bigint language sql as 'select n * 2'",
      `create procedure list_numbers(top int, out listed refcursor) language plpgsql as
        $$ begin open listed for select generate_series(1, top) as n; end $$`,
    ],
  },
  { name: "MariaDB", start: testMariadb, ...mysqlDialect },
  ...(hasMysql ? [{ name: "MySQL", start: testMysql, ...mysqlDialect }] : []),
];

export const withOption = (url, option) => `${url}${url.includes("?") ? "&" : "?"}${option}`;
