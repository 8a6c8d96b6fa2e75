import { randomUUID } from "node:crypto";
import { basicLogin, type TestServer } from "./server.ts";

export interface TestUser {
  readonly name: string;
  readonly password: string;
  /** For the Authorization header. */
  readonly authorization: string;
}

/** Adds a user whose name no other test has. */
export async function addUser(server: Pick<TestServer, "fetch">, ...groups: string[]): Promise<TestUser> {
  const [name, password] = [`user-${randomUUID()}`, randomUUID()];
  const answer = await server.fetch("/admin/users", {
    method: "POST",
    body: JSON.stringify({ name, password, groups }),
  });
  if (!answer.ok) throw new Error(`the user was not added: ${await answer.text()}`);
  return { name, password, authorization: basicLogin(name, password) };
}
