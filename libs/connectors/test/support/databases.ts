import { execFileSync } from "node:child_process";
import { userInfo } from "node:os";
import { join } from "node:path";
import { silentLog } from "@millrace/core";
import { ServerProcess } from "@millrace/platform/embedded";
import { makeCertificate, tempFolder, testPostgres } from "@millrace/testing";

const env = { PATH: `${process.env.PATH}:/usr/sbin` };

/** Debian's MariaDB, with TLS on offer and an empty database. */
export async function testMariadb() {
  const folder = tempFolder();
  const { certFile, keyFile } = makeCertificate(folder.path);
  folder.write({
    "init.sql": [
      "create database if not exists shop character set utf8mb4 collate utf8mb4_bin;",
      "create or replace user clerk@'%' identified by 'p@ss word';",
      "grant all on *.* to clerk@'%';",
    ].join("\n"),
  });
  const common = [
    "--no-defaults",
    `--user=${userInfo().username}`,
    `--datadir=${join(folder.path, "data")}`,
    "--innodb-log-file-size=4M",
    "--innodb-buffer-pool-size=16M",
    "--innodb-flush-log-at-trx-commit=0",
    "--debug-no-sync",
  ];
  execFileSync("mariadb-install-db", [...common, "--skip-test-db", "--skip-name-resolve"], {
    env,
    stdio: "pipe",
  });
  const command = (port) => ({
    file: "mariadbd",
    args: [
      ...common,
      `--port=${port}`,
      "--bind-address=127.0.0.1",
      `--socket=${join(folder.path, "socket")}`,
      `--init-file=${join(folder.path, "init.sql")}`,
      `--ssl-cert=${certFile}`,
      `--ssl-key=${keyFile}`,
      "--skip-name-resolve",
      // Without this it ignores the SIGINT that ends a server whose test has died.
      "--debug-gdb",
    ],
    options: { env },
  });
  const recipe = { name: "MariaDB", folder: folder.path, ready: /ready for connections/, command };
  const server = new ServerProcess(recipe, silentLog);
  await server.start();
  return {
    url: `mysql://clerk:p%40ss%20word@127.0.0.1:${server.port}/shop`,
    certFile,
    async [Symbol.asyncDispose]() {
      await server.stop();
      folder[Symbol.dispose]();
    },
  };
}

/** Each product, with the little SQL that the tests cannot write once for both. */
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
  {
    name: "MariaDB",
    start: testMariadb,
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
      "create procedure list_numbers(top int) select seq as n from seq_1_to_9 where seq <= top",
    ],
  },
];
