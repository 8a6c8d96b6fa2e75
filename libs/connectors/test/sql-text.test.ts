import { expect, test } from "vitest";
import { mysqlSyntax } from "../src/db/drivers/mysql-wire.ts";
import { countParameters, expandEscapes, mayChangeSession, standardSyntax } from "../src/db/sql-text.ts";
import { parseTarget } from "../src/db/target.ts";

test.each([
  { sql: "select ?, '?', 'it''s ?', ?", postgres: 2, mysql: 2 },
  { sql: 'select "a?" -- why?\r\n, ? /* and? */', postgres: 1, mysql: 1 },
  { sql: "select /* a /* b */ ? */ 1", postgres: 0, mysql: 1 },
  { sql: "select '\\', ?, '", postgres: 1, mysql: 0 },
  { sql: "select E'\\'?', ?", postgres: 1, mysql: 1 },
  { sql: "select $$ ? $$, $x$ $$ ? $x$, a$b$c, ?", postgres: 1, mysql: 3 },
  { sql: "select `?` # ?", postgres: 2, mysql: 0 },
  { sql: "select 1--?", postgres: 0, mysql: 1 },
  { sql: "select doc ?? 'key', ?", postgres: 1, mysql: 1 },
  { sql: "select '😀?', ?, 'never closed ?", postgres: 1, mysql: 1 },
])("the parameters of $sql", ({ sql, postgres, mysql }) => {
  expect([countParameters(sql, standardSyntax), countParameters(sql, mysqlSyntax)]).toEqual([
    postgres,
    mysql,
  ]);
});

test.each([
  ["{d '2024-01-31'}", "DATE '2024-01-31'"],
  ["{fn ucase({fn lcase('{d}')})}", "UPPER(LOWER('{d}'))"],
  ["a like ? {escape '!'}", "a like ? ESCAPE '!'"],
  ["{call restock(?)}", "CALL restock(?)"],
  ["{? = call twice(?)}", "SELECT twice(?)"],
  ["{other {ts '2024-01-31 10:00:00'}}", "{other TIMESTAMP '2024-01-31 10:00:00'}"],
])("the escape in %s", (sql, expanded) => {
  expect(expandEscapes(sql, standardSyntax)).toBe(expanded);
});

test.each([
  ["/* list */ select 'temp; @x' from t;", false],
  ["set search_path = other", true],
  ["select 1; set role other", true],
  ["select pg_advisory_lock(1)", true],
])("whether %s may change the session", (sql, changes) => {
  expect(mayChangeSession(sql, standardSyntax)).toBe(changes);
});

test.each([
  ["postgres://a%40b:p%2Fw@Host/db", { host: "host", port: 5432, user: "a@b", password: "p/w", tls: "off" }],
  ["JDBC:MySQL://h:1/db?user=u&password=p&useSSL=true", { port: 1, user: "u", password: "p", tls: "verify" }],
  ["jdbc:mariadb://[::1]/db?sslMode=REQUIRED", { host: "::1", port: 3306, database: "db", tls: "encrypt" }],
])("the URL %s", (url, parts) => {
  expect(parseTarget(url)).toMatchObject(parts);
});

test.each([
  "jdbc:oracle:thin:scott/secret@host:1521:x",
  "scott:secret@host",
  "mysql://a:secret@h/d?sslmode=x",
])("%s is refused without showing its password", (url) => {
  expect(() => parseTarget(url, { alias: "main" })).toThrow(/^(?!.*secret).*the alias "main"/);
});
