import type { AccessRules, Group } from "@millrace/contracts";
import { z } from "zod";
import { operation } from "./operation.ts";

const groups = z.array(z.string()).default([]);
const credentials = { password: z.string().nullable().optional(), enabled: z.boolean().optional() };

export const accessOperations = [
  operation(
    "GET /admin/users",
    async ({ registry, options }) => (await registry.accessRules({}, options)).users,
  ),

  operation("POST /admin/users", async ({ registry, json, by, options }) => {
    const { groups: join, ...user } = await json(
      z.strictObject({ name: z.string(), ...credentials, groups }),
    );
    return registry.addUser({ ...user, join, by }, options);
  }),

  operation("PATCH /admin/users/{name}", async ({ registry, json, path, by, options }) => {
    const change = await json(z.strictObject({ ...credentials, join: groups, leave: groups }));
    return registry.changeUser({ ...path, ...change, by }, options);
  }),

  operation("DELETE /admin/users/{name}", ({ registry, path, by, options }) =>
    registry.removeUser({ ...path, by }, options),
  ),

  operation("GET /admin/groups", async ({ registry, options }) =>
    groupsIn(await registry.accessRules({}, options)),
  ),

  operation(
    "GET /admin/acls",
    async ({ registry, options }) => (await registry.accessRules({}, options)).acls,
  ),

  operation("PUT /admin/acls/{name}", async ({ registry, json, path, by, options }) => {
    const lists = await json(z.strictObject({ allow: groups, deny: groups }));
    await registry.putAcl({ ...path, ...lists, by }, options);
  }),

  operation("DELETE /admin/acls/{name}", ({ registry, path, by, options }) =>
    registry.removeAcl({ ...path, by }, options),
  ),

  operation(
    "GET /admin/assignments",
    async ({ registry, options }) => (await registry.accessRules({}, options)).assignments,
  ),

  operation("PUT /admin/assignments/{subject}", async ({ registry, json, path, by, options }) => {
    const { acl } = await json(z.strictObject({ acl: z.string() }));
    await registry.assignAcl({ ...path, acl, by }, options);
  }),

  operation("DELETE /admin/assignments/{subject}", ({ registry, path, by, options }) =>
    registry.assignAcl({ ...path, by }, options),
  ),
];

/** A group exists for as long as a user is in it or an ACL names it. */
function groupsIn({ users, acls }: AccessRules): Group[] {
  const names = new Set([
    ...users.flatMap((user) => user.groups),
    ...acls.flatMap(({ allow, deny }) => [...allow, ...deny]),
  ]);
  return [...names].sort().map((name) => ({
    name,
    members: users.filter((user) => user.groups.includes(name)).map((user) => user.name),
  }));
}
