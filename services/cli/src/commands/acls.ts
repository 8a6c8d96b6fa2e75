import { ANONYMOUS, EVERYBODY } from "@millrace/access";
import type { Acl, AclAssignment, Group } from "@millrace/contracts";
import type { Command } from "commander";
import { adminCommand, commandGroup, listingCommand, removalCommand } from "../admin.ts";

const SET_EXAMPLE = "millrace users acl set Ordering --allow Partners Sales --deny Suspended";
const ASSIGN_EXAMPLE = "millrace users acl assign shop.orders Ordering";

export function aclCommands(): Command {
  return commandGroup(
    "acl",
    "Manage ACLs, and give them to folders and services",
    [SET_EXAMPLE, ASSIGN_EXAMPLE],
    [
      listingCommand<Acl>({
        usage: "list",
        summary: "List the ACLs",
        examples: ["millrace users acl list"],
        path: () => ["acls"],
        columns: { ACL: ({ name }) => name, ALLOWS: ({ allow }) => allow, DENIES: ({ deny }) => deny },
      }),
      adminCommand<{ allow?: string[]; deny?: string[] }>({
        usage: "set <acl>",
        summary: "Make an ACL, or replace its groups",
        examples: [SET_EXAMPLE],
        flags: {
          "--allow <groups...>": "Groups that are let in",
          "--deny <groups...>": "Groups that are kept out, even if allowed",
        },
        async run(server, [name = ""], { allow = [], deny = [] }) {
          await server.ask("PUT", ["acls", name], { allow, deny });
          console.log(
            `${name}: allows ${allow.join(", ") || "nobody"}, denies ${deny.join(", ") || "nobody"}`,
          );
          // A misspelt group in a deny list would keep nobody out.
          const named = new Set([...allow, ...deny]).difference(new Set([EVERYBODY, ANONYMOUS]));
          for (const group of await server.ask<Group[]>("GET", ["groups"])) {
            if (named.has(group.name) && group.members.length === 0)
              console.error(`warning: no stored user is in ${group.name}`);
          }
        },
      }),
      removalCommand("acls", "Remove an ACL that is not assigned", "millrace users acl remove Ordering"),
      adminCommand({
        usage: "assign <folder-or-service> <acl>",
        summary: "Guard a service, or everything under a folder, with an ACL",
        examples: [ASSIGN_EXAMPLE, "millrace users acl assign shop.orders:ping Anonymous"],
        async run(server, [subject = "", acl]) {
          await server.ask("PUT", ["assignments", subject], { acl });
          console.log(`${subject}: guarded by ${acl}`);
        },
      }),
      adminCommand({
        usage: "unassign <folder-or-service>",
        summary: "Let a folder or service inherit its ACL again",
        examples: ["millrace users acl unassign shop.orders"],
        async run(server, [subject = ""]) {
          await server.ask("DELETE", ["assignments", subject]);
          console.log(`${subject}: inherits its ACL`);
        },
      }),
      listingCommand<AclAssignment>({
        usage: "assignments",
        summary: "List the folders and services that were given an ACL",
        examples: ["millrace users acl assignments"],
        path: () => ["assignments"],
        columns: { "FOLDER OR SERVICE": ({ subject }) => subject, ACL: ({ acl }) => acl },
      }),
    ],
  );
}
