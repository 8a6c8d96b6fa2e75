import { directoryFrom, directorySettings, hashPassword, StoredAccess } from "@millrace/access";
import { silentLog as log } from "@millrace/core";
import { readSettings } from "@millrace/platform";
import { testLdap } from "@millrace/testing";
import { afterAll, expect, test } from "vitest";

const [people, groups] = ["ou=people,dc=example,dc=com", "ou=groups,dc=example,dc=com"];
const person = (uid) =>
  `dn: uid=${uid},${people}\nobjectClass: account\nobjectClass: simpleSecurityObject\nuserPassword: ldap secret`;

const ldap = await testLdap(
  [
    ...[people, groups].map((dn) => `dn: ${dn}\nobjectClass: organizationalUnit`),
    ...["ada", "bob", "administrator", "Default", "odd(*)"].map(person),
    `dn: cn=Partners,${groups}\nobjectClass: groupOfNames\nmember: uid=ada,${people}`,
    `dn: cn=Sales,${groups}\nobjectClass: posixGroup\ngidNumber: 7\nmemberUid: ada`,
  ].join("\n\n"),
);
afterAll(() => ldap[Symbol.asyncDispose]());

const users = [
  {
    name: "Administrator",
    groups: ["Administrators"],
    enabled: true,
    passwordHash: await hashPassword("local"),
  },
  { name: "Bob", groups: ["Developers"], enabled: true },
];

function setUp(changes = {}) {
  const settings = {
    ...readSettings(directorySettings, {}),
    loginLdapUrl: ldap.url,
    loginLdapUserBase: people,
    loginLdapGroupBase: groups,
    loginLdapBindDn: ldap.admin.dn,
    loginLdapBindPassword: ldap.admin.password,
    ...changes,
  };
  const clock = { ms: 0 };
  const parts = { log, directory: directoryFrom(settings, log), now: () => clock.ms };
  const access = new StoredAccess({ users, acls: [], assignments: [] }, parts);
  const login = (user, password = "ldap secret") =>
    Promise.try(() => access.authenticate({ user, password })).catch((error) => error.problem.code);
  return { access, clock, login };
}

test.each([
  {
    who: "a user, with both kinds of group",
    user: "ada",
    want: { user: "ada", groups: ["Partners", "Sales"] },
  },
  { who: "a name in another case", user: "ADA", want: { user: "ada", groups: ["Partners", "Sales"] } },
  { who: "a name with filter syntax", user: "odd(*)", want: { user: "odd(*)", groups: [] } },
  { who: "a user who is also stored", user: "bob", want: { user: "Bob", groups: [] } },
  { who: "a local user", user: "Administrator", password: "local", want: { user: "Administrator" } },
])("lets in $who", async ({ user, password, want }) =>
  expect(await setUp().login(user, password)).toEqual(want),
);

test.each([
  { who: "a wrong password", user: "ada", password: "wrong" },
  { who: "an empty password", user: "ada", password: "" },
  { who: "an unknown user", user: "eve" },
  { who: "a wildcard", user: "ad*" },
  { who: "a name with a NUL", user: "ada\0" },
  { who: "the directory's administrator as ours", user: "Administrator" },
  { who: "the same in another spelling", user: " administrator" },
  { who: "the name of the anonymous user", user: "default" },
])("refuses $who", async ({ user, password }) =>
  expect(await setUp().login(user, password)).toBe("UNAUTHENTICATED"),
);

test("a stored user adds groups to a directory login, and can be disabled", async () => {
  const { access, login } = setUp();
  expect(access.allows(await login("bob"), "Internal")).toBe(true);
  access.update({ users: [{ ...users[1], enabled: false }], acls: [], assignments: [] });
  expect(await login("bob")).toBe("UNAUTHENTICATED");
});

test.each([
  { how: "ldaps", changes: { loginLdapUrl: ldap.secureUrl } },
  { how: "StartTLS", changes: { loginLdapStartTls: true } },
])("over $how, only a trusted certificate is accepted", async ({ changes }) => {
  expect(await setUp({ ...changes, loginLdapCa: ldap.certFile }).login("ada")).toMatchObject({ user: "ada" });
  expect(await setUp(changes).login("ada")).toBe("UNAVAILABLE");
});

test("a wrong search account is the server's fault, not the user's", async () => {
  expect(await setUp({ loginLdapBindPassword: "wrong" }).login("ada")).toBe("UNAVAILABLE");
  expect(() => setUp({ loginLdapBindPassword: undefined })).toThrow(
    "needs MILLRACE_LOGIN_LDAP_BIND_PASSWORD",
  );
});

test("a login is remembered for a minute, and an outage uses up no tries", async () => {
  const { login, clock } = setUp();
  await login("ada");
  await ldap.stop();
  expect(await login("ada")).toMatchObject({ user: "ada" });
  clock.ms += 60_000;
  for (let n = 0; n < 15; n++) expect(await login(n === 0 ? "ada" : "bob")).toBe("UNAVAILABLE");
  await ldap.restart();
  expect(await login("bob")).toMatchObject({ user: "Bob" });
});
