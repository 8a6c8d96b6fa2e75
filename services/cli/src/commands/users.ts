import { generatePassword } from "@millrace/access";
import type { Group, User } from "@millrace/contracts";
import type { Command } from "commander";
import { adminCommand, commandGroup, listingCommand, removalCommand } from "../admin.ts";
import { UsageError } from "../command-line.ts";
import { valueOrInput } from "../secret-input.ts";
import { aclCommands } from "./acls.ts";

interface PasswordFlags {
  readonly newPassword?: string;
  readonly directory?: boolean;
}

const passwordFlags = {
  "--new-password <text>": "The user's password, or - to read it from standard input; without it one is made",
  "--directory": "Leave the user's login to LDAP",
};

const ADD_EXAMPLE = "millrace users add acme --group Partners --new-password -";

export function command(): Command {
  const examples = [
    ADD_EXAMPLE,
    "millrace users acl set Ordering --allow Partners",
    "millrace users acl assign shop.orders Ordering",
  ];
  return commandGroup("users", "Manage a server's users, groups and ACLs", examples, [
    listingCommand<User>({
      usage: "list",
      summary: "List the users",
      examples: ["millrace users list --json"],
      path: () => ["users"],
      columns: {
        USER: ({ name }) => name,
        LOGIN: ({ enabled, directory }) => (enabled ? (directory ? "LDAP" : "password") : "disabled"),
        GROUPS: ({ groups }) => groups,
      },
    }),
    adminCommand<PasswordFlags & { group?: string[] }>({
      usage: "add <name>",
      summary: "Add a user",
      examples: [ADD_EXAMPLE],
      flags: { "--group <names...>": "The user's groups", ...passwordFlags },
      run: (server, [name], flags) =>
        withPassword(flags, (password) =>
          server.ask("POST", ["users"], { name, password, groups: flags.group }),
        ),
    }),
    adminCommand<PasswordFlags>({
      usage: "password <name>",
      summary: "Give a user a new password, which ends the user's sessions",
      examples: ["millrace users password acme"],
      flags: passwordFlags,
      run: (server, [name = ""], flags) =>
        withPassword(flags, (password) => server.ask("PATCH", ["users", name], { password })),
    }),
    changeCommand("join <name> <groups...>", "Put a user into groups", "join acme Partners", (join) => ({
      join,
    })),
    changeCommand(
      "leave <name> <groups...>",
      "Take a user out of groups",
      "leave acme Partners",
      (leave) => ({ leave }),
    ),
    changeCommand("disable <name>", "Refuse a user's logins and sessions", "disable acme", () => ({
      enabled: false,
    })),
    changeCommand("enable <name>", "Let a disabled user log in again", "enable acme", () => ({
      enabled: true,
    })),
    removalCommand("users", "Remove a user", "millrace users remove acme"),
    listingCommand<Group>({
      usage: "groups",
      summary: "List the groups that have members or are named by an ACL",
      examples: ["millrace users groups"],
      path: () => ["groups"],
      columns: { GROUP: ({ name }) => name, MEMBERS: ({ members }) => members },
    }),
    aclCommands(),
  ]);
}

function changeCommand(
  usage: string,
  summary: string,
  example: string,
  change: (groups: string[]) => object,
): Command {
  return adminCommand({
    usage,
    summary,
    examples: [`millrace users ${example}`],
    run: async (server, [name = "", ...groups]) =>
      printUser(await server.ask("PATCH", ["users", name], change(groups))),
  });
}

async function withPassword(
  { newPassword, directory }: PasswordFlags,
  save: (password: string | null) => Promise<User>,
): Promise<void> {
  if (directory && newPassword !== undefined)
    throw new UsageError("give --directory or --new-password, not both");
  if (directory) return printUser(await save(null));
  const password =
    newPassword === undefined ? generatePassword() : await valueOrInput(newPassword, "New password");
  printUser(await save(password));
  if (newPassword === undefined) console.log(`The password, shown only this once, is ${password}`);
}

function printUser({ name, enabled, groups }: User): void {
  console.log(`${name}: ${enabled ? "enabled" : "disabled"}, in ${groups.join(", ") || "no group"}`);
}
