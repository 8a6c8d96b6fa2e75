import { expect, test } from "vitest";
import { startConnectors } from "./support/harness.ts";
import { hasMysql, testMysql } from "./support/mysql-servers.ts";

test.runIf(hasMysql)("MySQL's default login needs TLS, or leave to ask for the server's key", async () => {
  await using server = await testMysql();
  const [plain] = server.url.split("?");
  // A login that has succeeded is remembered, and needs neither until the server forgets it.
  const logIn = async (url) => {
    await using worker = startConnectors({ MILLRACE_DB_SHOP: url });
    await worker.invoke("pub.db:execSQL", { $dbAlias: "shop", $dbSQL: "flush privileges" });
  };
  await expect(logIn(plain)).rejects.toThrow("add sslmode=verify-full to the URL");
  await logIn(`${plain}?sslmode=require`);
  await expect(logIn(`${plain}?allowPublicKeyRetrieval=false`)).rejects.toThrow("only encrypted");
  await logIn(`jdbc:${plain}?useSSL=false&allowPublicKeyRetrieval=true`);
});
