import type { AliasKind, Entry } from "@millrace/authoring/api";
import { Plug, Variable } from "lucide-react";
import type { ReactNode } from "react";
import { admin } from "../api/client.ts";
import { goTo } from "../shell/route.ts";
import { FormCheckbox, FormInput, Labelled, Tabs } from "../ui/controls.tsx";
import { type AdminList, AdminListPage } from "./admin-list.tsx";

const KINDS: Readonly<Record<AliasKind, string>> = {
  db: "Database",
  remote: "Remote server",
  ldap: "LDAP",
  sftp: "SFTP",
};

const nameCell = ({ name }: Entry): ReactNode => <strong>{name}</strong>;
const valueCell = ({ value }: Entry): ReactNode =>
  value === undefined ? <span className="faint">Hidden</span> : <span className="mono">{value}</span>;

const aliases: AdminList<Entry> = {
  resource: "aliases",
  noun: "alias",
  icon: Plug,
  purpose:
    "Flows name a database or a server by its alias. The URL is stored encrypted, and never shown again.",
  pathOf: ({ kind, name }) => [kind, name],
  columns: [
    { title: "Alias", cell: nameCell },
    { title: "Kind", cell: ({ kind }) => KINDS[kind as AliasKind] ?? kind },
    { title: "URL", kind: "wide", cell: valueCell },
  ],
  fields: (alias) => (
    <>
      {!alias && (
        <div className="pair">
          <FormInput label="Name" name="name" required />
          <Labelled label="Kind">
            <select name="kind">
              {Object.entries(KINDS).map(([kind, title]) => (
                <option key={kind} value={kind}>
                  {title}
                </option>
              ))}
            </select>
          </Labelled>
        </div>
      )}
      <FormInput label="URL" name="value" required placeholder="postgres://user:password@host/database" />
    </>
  ),
  store: (entered, alias) =>
    admin("PUT", ["aliases", alias?.kind ?? entered("kind"), alias?.name ?? entered("name").trim()], {
      value: entered("value").trim(),
    }),
};

const globals: AdminList<Entry> = {
  resource: "globals",
  noun: "global variable",
  icon: Variable,
  purpose: "A global variable that is stored here wins over a package's own value for it.",
  pathOf: ({ name }) => [name],
  columns: [
    { title: "Variable", cell: nameCell },
    { title: "Value", kind: "wide", cell: valueCell },
  ],
  fields: (entry) => (
    <>
      {!entry && <FormInput label="Name" name="name" required />}
      <FormInput label="Value" name="value" required={entry?.secret} defaultValue={entry?.value} />
      <FormCheckbox name="secret" defaultChecked={entry?.secret}>
        Secret: never show it again
      </FormCheckbox>
    </>
  ),
  store: (entered, entry) =>
    admin("PUT", ["globals", entry?.name ?? entered("name").trim()], {
      value: entered("value"),
      secret: entered("secret") !== "",
    }),
};

export function AliasesPage({ subject = "aliases" }: { subject?: string }): ReactNode {
  const tabs = (
    <Tabs
      label="Settings"
      value={subject}
      options={{ aliases: "Connections", globals: "Global variables" }}
      onChange={(part) => goTo("aliases", part)}
    />
  );
  return <AdminListPage title="Aliases" tabs={tabs} list={subject === "globals" ? globals : aliases} />;
}
