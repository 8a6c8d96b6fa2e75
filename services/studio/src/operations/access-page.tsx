import type { Acl, AclAssignment, User } from "@millrace/authoring/api";
import { FolderLock, ShieldCheck, Users } from "lucide-react";
import type { ReactNode } from "react";
import { admin } from "../api/client.ts";
import { useAdmin } from "../api/use-call.ts";
import { goTo } from "../shell/route.ts";
import { Badge, FormCheckbox, FormInput, Labelled, Tabs, type Tone } from "../ui/controls.tsx";
import { listIn } from "../ui/format.ts";
import { type AdminList, AdminListPage } from "./admin-list.tsx";

const GROUPS_HELP = "Groups, with commas between them.";

const badges = (names: readonly string[], tone?: Tone): ReactNode =>
  names.map((name) => (
    <Badge key={name} tone={tone}>
      {name}
    </Badge>
  ));

const users: AdminList<User> = {
  resource: "users",
  noun: "user",
  icon: Users,
  purpose:
    "A user is in groups, and ACLs allow or deny groups. A group exists for as long as something names it.",
  pathOf: ({ name }) => [name],
  columns: [
    { title: "User", cell: ({ name }) => <strong>{name}</strong> },
    { title: "Groups", kind: "wide", cell: ({ groups }) => badges(groups) },
    { title: "Login", cell: ({ directory }) => (directory ? "LDAP" : "Password") },
    {
      title: "State",
      cell: ({ enabled }) => (enabled ? <Badge tone="good">enabled</Badge> : <Badge>disabled</Badge>),
    },
  ],
  fields: (user) => (
    <>
      {!user && <FormInput label="Name" name="name" required />}
      <FormInput
        label="Password"
        name="password"
        type="password"
        autoComplete="new-password"
        help={
          user
            ? "Leave it empty to keep the login as it is."
            : "Leave it empty for a user who logs in against LDAP."
        }
      />
      <FormInput
        label="Groups"
        name="groups"
        defaultValue={user?.groups.join(", ")}
        placeholder="Developers"
        help={GROUPS_HELP}
      />
      <FormCheckbox name="enabled" defaultChecked={user?.enabled ?? true}>
        Can log in
      </FormCheckbox>
    </>
  ),
  store(entered, user) {
    const groups = listIn(entered("groups"));
    const enabled = entered("enabled") !== "";
    if (!user)
      return admin("POST", ["users"], {
        name: entered("name").trim(),
        password: entered("password") || null,
        enabled,
        groups,
      });
    const join = groups.filter((group) => !user.groups.includes(group));
    const leave = user.groups.filter((group) => !groups.includes(group));
    return admin("PATCH", ["users", user.name], {
      password: entered("password") || undefined,
      enabled,
      join,
      leave,
    });
  },
};

const acls: AdminList<Acl> = {
  resource: "acls",
  noun: "ACL",
  icon: ShieldCheck,
  purpose: "An ACL lets in whoever is in an allowed group and in no denied one.",
  pathOf: ({ name }) => [name],
  columns: [
    { title: "ACL", cell: ({ name }) => <strong>{name}</strong> },
    { title: "Allows", cell: ({ allow }) => badges(allow, "good") },
    { title: "Denies", kind: "wide", cell: ({ deny }) => badges(deny, "bad") },
  ],
  fields: (acl) => (
    <>
      {!acl && <FormInput label="Name" name="name" required />}
      <FormInput label="Allow" name="allow" defaultValue={acl?.allow.join(", ")} help={GROUPS_HELP} />
      <FormInput label="Deny" name="deny" defaultValue={acl?.deny.join(", ")} />
    </>
  ),
  store: (entered, acl) =>
    admin("PUT", ["acls", acl?.name ?? entered("name").trim()], {
      allow: listIn(entered("allow")),
      deny: listIn(entered("deny")),
    }),
};

function AclChoice({ chosen }: { chosen: string | undefined }): ReactNode {
  const { data: all = [] } = useAdmin<Acl[]>(["acls"]);
  return (
    <Labelled label="ACL">
      <select key={all.length} name="acl" required defaultValue={chosen}>
        {all.map(({ name }) => (
          <option key={name}>{name}</option>
        ))}
      </select>
    </Labelled>
  );
}

const assignments: AdminList<AclAssignment> = {
  resource: "assignments",
  noun: "assignment",
  icon: FolderLock,
  purpose: "An assignment puts a service, or a folder with everything under it, behind an ACL.",
  pathOf: ({ subject }) => [subject],
  columns: [
    { title: "Service or folder", cell: ({ subject }) => <strong>{subject}</strong> },
    { title: "ACL", kind: "wide", cell: ({ acl }) => badges([acl]) },
  ],
  fields: (assignment) => (
    <>
      {!assignment && (
        <FormInput label="Service or folder" name="subject" required placeholder="shop.orders" />
      )}
      <AclChoice chosen={assignment?.acl} />
    </>
  ),
  store: (entered, assignment) =>
    admin("PUT", ["assignments", assignment?.subject ?? entered("subject").trim()], { acl: entered("acl") }),
};

export function AccessPage({ subject = "users" }: { subject?: string }): ReactNode {
  const tabs = (
    <Tabs
      label="Access"
      value={subject}
      options={{ users: "Users", acls: "ACLs", assignments: "Assignments" }}
      onChange={(part) => goTo("access", part)}
    />
  );
  if (subject === "acls") return <AdminListPage title="Access" tabs={tabs} list={acls} />;
  if (subject === "assignments") return <AdminListPage title="Access" tabs={tabs} list={assignments} />;
  return <AdminListPage title="Access" tabs={tabs} list={users} />;
}
