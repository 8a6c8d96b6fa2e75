import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { userInfo } from "node:os";
import { join } from "node:path";
import { silentLog } from "@millrace/core";
import { ServerProcess } from "@millrace/platform/embedded";
import { makeCertificate, tempFolder } from "@millrace/testing";

const env = { PATH: `${process.env.PATH}:/usr/sbin` };
const mysqld = join(import.meta.dirname, "../../../../.tools/mysql/bin/mysqld");

export const hasMysql = existsSync(mysqld);

export const testMariadb = () =>
  testServer({
    name: "MariaDB",
    file: "mariadbd",
    install: ["mariadb-install-db", "--skip-test-db"],
    options: ["--innodb-log-file-size=4M", "--debug-no-sync"],
    query: "",
  });

export const testMysql = () =>
  testServer({
    name: "MySQL",
    file: mysqld,
    install: [mysqld, "--initialize-insecure"],
    options: ["--innodb-redo-log-capacity=8M", "--skip-log-bin", "--mysqlx=off"],
    query: "?allowPublicKeyRetrieval=true",
  });

/** With TLS on offer and an empty database. */
async function testServer({ name, file, install: [installer, ...installing], options, query }) {
  const folder = tempFolder();
  const { certFile, keyFile } = makeCertificate(folder.path);
  folder.write({
    "init.sql": [
      "create database if not exists shop character set utf8mb4 collate utf8mb4_bin;",
      "create user if not exists clerk@'%' identified by 'p@ss word';",
      "grant all on *.* to clerk@'%';",
    ].join("\n"),
  });
  const common = [
    "--no-defaults",
    `--user=${userInfo().username}`,
    `--datadir=${join(folder.path, "data")}`,
    "--innodb-buffer-pool-size=16M",
    "--innodb-flush-log-at-trx-commit=0",
    "--skip-name-resolve",
    ...options,
  ];
  execFileSync(installer, [...common, ...installing], { env, stdio: "pipe" });
  const command = (port) => ({
    file,
    args: [
      ...common,
      `--port=${port}`,
      "--bind-address=127.0.0.1",
      `--socket=${join(folder.path, "socket")}`,
      `--init-file=${join(folder.path, "init.sql")}`,
      `--ssl-cert=${certFile}`,
      `--ssl-key=${keyFile}`,
      // Without this it ignores the SIGINT that ends a server whose test has died.
      "--gdb",
    ],
    options: { env },
  });
  const recipe = { name, folder: folder.path, ready: /ready for connections/, command };
  const server = new ServerProcess(recipe, silentLog);
  await server.start();
  return {
    url: `mysql://clerk:p%40ss%20word@127.0.0.1:${server.port}/shop${query}`,
    certFile,
    async [Symbol.asyncDispose]() {
      await server.stop();
      folder[Symbol.dispose]();
    },
  };
}
