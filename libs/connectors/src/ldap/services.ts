import { defineService, type Frame, field, type InputOf, serviceError } from "@millrace/flow";
import { DataRecord, describeType, List, textOf, type Value } from "@millrace/values";
import { Logins } from "../network/logins.ts";
import { networkCapability } from "../network/network.ts";
import { aliasUrl, parseServerUrl } from "../network/server-url.ts";
import { optionalText, readFields } from "../parameters.ts";
import type { AttributeValues, Directory, Search } from "./directory.ts";

const logins = new Logins<Directory>("LDAP connection");

const connection = { ldapConnectionKey: optionalText("From pub.ldap:connect. Without it, the latest.") };
const entryName = field.string("The entry's name: in full, or relative to the connection's URL.");
const done = { ldapMessage: field.string("What was done, in words.") };
const javaObjects = field.unsupported("Stored Java objects are not supported.", ["false"]);
const reading = {
  ...connection,
  ldapReturnAttributes: optionalText("The attributes to return, separated by commas. Without it, all."),
  ldapBinaryAttributes: optionalText(
    "Attributes to return as bytes, besides photos, certificates and passwords.",
  ),
  ldapReturnObjects: javaObjects,
};
const ldapPageSize = field.integer("Entries to ask for at a time. All pages are read.", {
  default: 500,
  min: 1,
  max: 1_000_000,
});
const entries = field.recordList(
  "Each entry: its full name as `$name`, then its attributes. Several values are a list.",
);
const definition = field.record("NAME, NUMERICOID, DESC and the definition's other keywords.");
const modification = {
  $name: field.string("The attribute."),
  $modtype: field.choice("What to do.", ["add", "replace", "remove"], { default: "add" }),
  $value: field.object("Text, bytes or a list. Without it, remove and replace take every value away.", {
    optional: true,
  }),
};

function open(input: InputOf<typeof connection>, { execution }: Frame): [Directory, AbortSignal] {
  return [logins.find(execution, input.ldapConnectionKey).login, execution.cancellation.signal];
}

/** LDAP has no empty values, so a blank field of a form is none. */
function valuesOf(value: Value | undefined, name: string): AttributeValues {
  return (value instanceof List ? value.items : [value ?? null]).flatMap<string | Uint8Array>((item) => {
    if (item instanceof DataRecord)
      throw serviceError(`${name} must be text or bytes, but is ${describeType(item)}`);
    if (item === null || item === "") return [];
    return typeof item === "boolean"
      ? `${item}`.toUpperCase()
      : item instanceof Uint8Array
        ? [item]
        : textOf(item);
  });
}

function find(
  input: InputOf<typeof reading>,
  caller: Frame,
  search: Omit<Search, "attributes" | "binary">,
): Promise<DataRecord[]> {
  const [directory, signal] = open(input, caller);
  const names = (list = ""): string[] => list.match(/[^\s,]+/g) ?? [];
  const wanted = { attributes: names(input.ldapReturnAttributes), binary: names(input.ldapBinaryAttributes) };
  return directory.search({ ...search, ...wanted }, signal);
}

export const ldapServices = [
  defineService({
    name: "pub.ldap:connect",
    summary: "Connects and logs in to a directory.",
    notes: "The connection belongs to the caller's session. A user with an empty password is refused.",
    input: {
      ldapUrl: optionalText("`ldap://host/base`, `ldaps://host/base`, or `ldap://host/base?starttls=true`."),
      ldapAlias: optionalText("In place of a URL: an alias, whose URL is in MILLRACE_LDAP_<ALIAS>."),
      ldapUser: optionalText("The name to bind as. Without it, the URL's, or nobody's."),
      ldapPass: optionalText("The password."),
    },
    output: { ldapConnectionKey: field.string("For the other services.") },
    examples: [
      { input: { ldapUrl: "ldap://localhost", ldapUser: "cn=ann" }, error: "the password is empty" },
    ],
    async run({ ldapUrl, ldapAlias, ldapUser: user, ldapPass: password }, caller) {
      const text = ldapAlias ? aliasUrl(caller, "ldap", ldapAlias) : ldapUrl;
      if (!text) throw serviceError("Missing Parameter: ldapUrl");
      const url = parseServerUrl(text, ldapAlias ? `the alias "${ldapAlias}"` : "ldapUrl", {
        ldap: 389,
        ldaps: 636,
      });
      const { Directory } = await import("./directory.ts");
      const directory = new Directory(caller.need(networkCapability), {
        ...url,
        ...((user || password) && { user, password }),
      });
      await directory.connect(caller.execution.cancellation.signal);
      return { ldapConnectionKey: logins.add(caller, directory) };
    },
  }),
  defineService({
    name: "pub.ldap:disconnect",
    summary: "Closes a connection to a directory.",
    input: connection,
    output: {},
    run: (input, { execution }) =>
      logins.close(execution, logins.find(execution, input.ldapConnectionKey).key),
  }),
  defineService({
    name: "pub.ldap:init",
    summary: "Loads the LDAP driver, which the first connection would do otherwise.",
    input: {},
    output: {},
    run: async () => void (await import("./directory.ts")),
  }),
  defineService({
    name: "pub.ldap:shutdown",
    summary: "Closes all of the caller's connections to directories.",
    input: {},
    output: {},
    run(_, { execution }) {
      for (const { key } of logins.all(execution)) logins.close(execution, key);
    },
  }),
  defineService({
    name: "pub.ldap:bind",
    summary: "Adds an entry.",
    input: {
      ...connection,
      ldapTargetName: entryName,
      ldapTargetAttributes: field.record("Its attributes: text, bytes or lists. A name may repeat."),
      ldapTargetObject: javaObjects,
    },
    output: done,
    async run(input, caller) {
      const [directory, signal] = open(input, caller);
      const attributes = [...Map.groupBy(input.ldapTargetAttributes, ([name]) => name.toLowerCase())]
        .map(([name, same]) => ({ name, values: same.flatMap(([, value]) => valuesOf(value, name)) }))
        .filter(({ values }) => values.length > 0);
      await directory.add(input.ldapTargetName, attributes, signal);
      return { ldapMessage: `Added ${input.ldapTargetName}` };
    },
  }),
  defineService({
    name: "pub.ldap:update",
    summary: "Changes an entry's attributes, all at once or not at all.",
    input: {
      ...connection,
      ldapLookupName: entryName,
      ldapTargetMods: field.recordList("The changes.", { fields: modification }),
    },
    output: done,
    async run(input, caller) {
      const [directory, signal] = open(input, caller);
      const changes = input.ldapTargetMods.map((record, index) => {
        const { $name, $modtype, $value } = readFields(
          modification,
          record ?? new DataRecord(),
          `ldapTargetMods[${index}]`,
        );
        return {
          name: $name,
          operation: $modtype === "remove" ? "delete" : $modtype,
          values: valuesOf($value, $name),
        } as const;
      });
      await directory.modify(input.ldapLookupName, changes, signal);
      return { ldapMessage: `Updated ${input.ldapLookupName}` };
    },
  }),
  defineService({
    name: "pub.ldap:delete",
    summary: "Removes an entry.",
    input: { ...connection, ldapLookupName: entryName },
    output: done,
    async run(input, caller) {
      const [directory, signal] = open(input, caller);
      if (!input.ldapLookupName.trim()) throw serviceError("Missing Parameter: ldapLookupName");
      await directory.remove(input.ldapLookupName, signal);
      return { ldapMessage: `Deleted ${input.ldapLookupName}` };
    },
  }),
  defineService({
    name: "pub.ldap:lookup",
    summary: "Reads one entry, and fails if there is none of that name.",
    input: { ...reading, ldapLookupName: entryName, ldapReturnObject: javaObjects },
    output: { ldapSearchResults: entries },
    run: async (input, caller) => ({
      ldapSearchResults: await find(input, caller, { root: input.ldapLookupName, scope: "base" }),
    }),
  }),
  defineService({
    name: "pub.ldap:list",
    summary: "Reads the entries directly under one.",
    input: { ...reading, ldapListRoot: optionalText("That entry. Without it, the URL's."), ldapPageSize },
    output: { ldapListing: entries },
    async run(input, caller) {
      const { ldapListRoot: root = "", ldapPageSize: pageSize } = input;
      return { ldapListing: await find(input, caller, { root, scope: "one", pageSize }) };
    },
  }),
  defineService({
    name: "pub.ldap:search",
    summary: "Reads the entries that match a filter.",
    notes: "A result that the server cuts short is an error. Referrals are not followed.",
    input: {
      ...reading,
      ldapSearchFilter: field.string("Such as `(&(objectClass=person)(uid={0}))`."),
      ldapSearchArguments: field.list("The values for `{0}`, `{1}` and so on. Put users' text here.", {
        optional: true,
      }),
      ldapSearchRoot: optionalText("Where to start. Without it, the URL's entry."),
      ldapSearchOneLevel: field.boolean("Looks only directly under the root.", { default: false }),
      ldapPageSize,
    },
    output: { ldapSearchResults: entries },
    run: async (input, caller) => ({
      ldapSearchResults: await find(input, caller, {
        root: input.ldapSearchRoot ?? "",
        scope: input.ldapSearchOneLevel ? "one" : "sub",
        filter: input.ldapSearchFilter,
        values: input.ldapSearchArguments?.items.map((item) => valuesOf(item, "an argument")[0] ?? ""),
        pageSize: input.ldapPageSize,
      }),
    }),
  }),
  defineService({
    name: "pub.ldap:getAttributeDef",
    summary: "Reads an attribute's definition from the directory's schema.",
    input: { ...connection, ldapAttributeName: field.string("Its name or number.") },
    output: { ldapAttributeDef: definition },
    async run(input, caller) {
      const [directory, signal] = open(input, caller);
      return {
        ldapAttributeDef: await directory.definition("attributeTypes", input.ldapAttributeName, signal),
      };
    },
  }),
  defineService({
    name: "pub.ldap:getClassDef",
    summary: "Reads an object class's definition from the directory's schema.",
    notes: "MUST and MAY are lists, and include what the class inherits.",
    input: { ...connection, ldapObjectClass: field.string("Its name or number.") },
    output: {
      ldapClassDef: definition,
      ldapAttributeDef: field.record("The same, as the 3.0 guide names it."),
    },
    async run(input, caller) {
      const [directory, signal] = open(input, caller);
      const found = await directory.definition("objectClasses", input.ldapObjectClass, signal);
      return { ldapClassDef: found, ldapAttributeDef: found };
    },
  }),
];
