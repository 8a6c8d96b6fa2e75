import { builtInAcls } from "@millrace/access";
import type { AccessRegistry, AccessRules, Account, Acl, AclAssignment } from "@millrace/contracts";
import { problemError } from "@millrace/core";
import type { Sql } from "@millrace/platform/postgres";
import { notFound, requireName, type Store } from "./store.ts";
import { readAccounts } from "./users.ts";

/** Changing these could shut every administrator out, or make a name lie. */
const fixedAcls = ["Administrators", "Anonymous"];

export function aclRegistry(
  store: Store,
): Pick<AccessRegistry, "accessRules" | "putAcl" | "removeAcl" | "assignAcl"> {
  return {
    async accessRules() {
      const rules = await store.read(readAccessRules);
      return { ...rules, users: rules.users.map(({ passwordHash: _, ...user }) => user) };
    },

    putAcl: ({ name, allow, deny, by }) =>
      store.change(by, `set the ACL ${name}`, async (sql) => {
        requireName("an ACL", name);
        for (const group of [...allow, ...deny]) requireName("a group", group);
        if (fixedAcls.includes(name)) throw problemError("CONFLICT", `the ${name} ACL cannot be changed`);
        await sql.query(
          `insert into registry_acls (name, allow, deny) values ($1, $2, $3)
           on conflict (name) do update set allow = $2, deny = $3`,
          [name, allow, deny],
        );
      }),

    removeAcl: ({ name, by }) =>
      store.change(by, `removed the ACL ${name}`, async (sql) => {
        await requireAclNamed(sql, name);
        if (builtInAcls.some((acl) => acl.name === name)) {
          throw problemError("CONFLICT", `the ${name} ACL is built in, and cannot be removed`);
        }
        const subjects = (await readAssignments(sql))
          .filter(({ acl }) => acl === name)
          .map(({ subject }) => subject);
        if (subjects.length > 0)
          throw problemError("CONFLICT", `the ${name} ACL still guards ${subjects.join(", ")}`);
        await sql.query("delete from registry_acls where name = $1", [name]);
      }),

    assignAcl: ({ subject, acl, by }) =>
      store.change(
        by,
        `gave ${subject} ${acl === undefined ? "its inherited ACL" : `the ACL ${acl}`}`,
        async (sql) => {
          requireSubject(subject);
          const { rowCount } = await sql.query("delete from registry_acl_assignments where subject = $1", [
            subject,
          ]);
          if (acl !== undefined) {
            await requireAclNamed(sql, acl);
            await sql.query("insert into registry_acl_assignments (subject, acl) values ($1, $2)", [
              subject,
              acl,
            ]);
          } else if (rowCount === 0) throw problemError("NOT_FOUND", `${subject} has no ACL assigned to it`);
        },
      ),
  };
}

export async function readAccessRules(sql: Sql): Promise<AccessRules<Account>> {
  return {
    users: await readAccounts(sql),
    acls: await readAcls(sql),
    assignments: await readAssignments(sql),
  };
}

async function readAcls(sql: Sql): Promise<Acl[]> {
  const { rows } = await sql.query<Acl>("select name, allow, deny from registry_acls order by name");
  return [...new Map([...builtInAcls, ...rows].map((acl) => [acl.name, acl])).values()];
}

async function readAssignments(sql: Sql): Promise<AclAssignment[]> {
  return (
    await sql.query<AclAssignment>("select subject, acl from registry_acl_assignments order by subject")
  ).rows;
}

async function requireAclNamed(sql: Sql, name: string): Promise<void> {
  const names = (await readAcls(sql)).map((acl) => acl.name);
  if (!names.includes(name)) throw notFound("ACL", name, names);
}

/** A subject that can match nothing would leave open what it was meant to guard. */
function requireSubject(subject: string): void {
  requireName("a folder or service", subject);
  if (/^[^\s.:/*]+(?:\.[^\s.:/*]+)*(?::[^\s:/*]+)?$/.test(subject)) return;
  throw problemError("BAD_INPUT", `"${subject}" is neither a folder nor a service`, {
    hint: "write a folder as shop.orders, and a service as shop.orders:submit",
  });
}
