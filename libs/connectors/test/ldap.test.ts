import { createServer } from "node:net";
import { eventually, listening, testLdap } from "@millrace/testing";
import { BerReader, BerWriter, PagedResultsControl } from "ldapts";
import { afterAll, expect, test } from "vitest";
import { failureOf, newSession, startConnectors } from "./support/harness.ts";
import { faultyProxy } from "./support/sockets.ts";

const base = "dc=example,dc=com";
const unit = (name) => `dn: ou=${name},${base}\nobjectClass: organizationalUnit\nou: ${name}\n`;
const person = (uid, parent) =>
  `dn: uid=${uid},ou=${parent},${base}\nobjectClass: inetOrgPerson\nuid: ${uid}\ncn: ${uid}\nsn: Miller\nuserPassword: pw\n`;
const crowd = Array.from({ length: 520 }, (_, index) => person(`p${index}`, "crowd"));

const server = await testLdap(
  [unit("staff"), person("ann", "staff"), person("bob", "staff"), unit("crowd"), ...crowd].join("\n"),
);
const admin = {
  ldapUrl: `${server.url}/${base}`,
  ldapUser: server.admin.dn,
  ldapPass: server.admin.password,
};
const ann = { ...admin, ldapUser: `uid=ann,ou=staff,${base}`, ldapPass: "pw" };
const worker = startConnectors({ MILLRACE_TRUSTED_CERTIFICATES: server.certFile });
afterAll(async () => {
  await worker[Symbol.asyncDispose]();
  await server[Symbol.asyncDispose]();
});

/** Logs in, and gives `steps` the function that calls pub.ldap's services by their short names. */
const connected = (steps, login = admin, caller = worker) =>
  caller.call(async (step) => {
    await step("pub.ldap:connect", login);
    return steps((name, input) => step(`pub.ldap:${name}`, input));
  });
const once = (name, input, ...rest) => connected((ldap) => ldap(name, input), ...rest);
const uids = (entries) => entries.map(({ uid }) => uid);

test("an entry is added, read, changed and removed, with lists and bytes", () =>
  connected(async (ldap) => {
    const name = "cn=Zoë (R&D),ou=crowd";
    const [photo, textual] = [Buffer.from([0xff, 0xd8, 0]), Buffer.from("\ufeffplain")];
    const read = async (input) =>
      (await ldap("lookup", { ldapLookupName: name, ...input })).ldapSearchResults[0];
    await ldap("init");
    await ldap("bind", {
      ldapTargetName: name,
      ldapTargetAttributes: {
        objectClass: "inetOrgPerson",
        cn: "Zoë (R&D)",
        sn: "Ørsted",
        mail: ["z@example.com", "zoe@example.com"],
        title: "",
        jpegPhoto: [photo, textual],
      },
    });
    expect(await read()).toEqual({
      $name: `${name},${base}`,
      objectClass: "inetOrgPerson",
      cn: "Zoë (R&D)",
      sn: "Ørsted",
      mail: ["z@example.com", "zoe@example.com"],
      jpegPhoto: [photo, textual],
    });
    for (const ldapSearchFilter of ["(sn=Ørsted)", "(sn=\\c3\\98rs*)", "(cn={0})", "(cn=*{0}*)"]) {
      const search = { ldapSearchFilter, ldapSearchArguments: ["Zoë (R&D)"] };
      expect((await ldap("search", search)).ldapSearchResults).toMatchObject([{ sn: "Ørsted" }]);
    }

    await ldap("update", {
      ldapLookupName: `${name},${base}`,
      ldapTargetMods: [
        { $name: "title", $modtype: "add", $value: "Chemist" },
        { $name: "mail", $modtype: "remove", $value: "z@example.com" },
        { $name: "sn", $modtype: "replace", $value: ["Bohr"] },
        { $name: "jpegPhoto", $modtype: "remove" },
      ],
    });
    expect(
      await read({ ldapReturnAttributes: "title, mail,sn,jpegPhoto", ldapBinaryAttributes: "SN" }),
    ).toEqual({
      $name: `${name},${base}`,
      title: "Chemist",
      mail: "zoe@example.com",
      sn: Buffer.from("Bohr"),
    });

    await ldap("delete", { ldapLookupName: name });
    expect((await failureOf(read())).errorType).toBe("javax.naming.NameNotFoundException");
  }));

test("list and search read every page, and only as deep as asked", () =>
  connected(async (ldap) => {
    const found = async (input) =>
      (await ldap("search", { ldapSearchFilter: "sn=Miller", ...input })).ldapSearchResults;
    expect((await ldap("list")).ldapListing.map(({ ou }) => ou).sort()).toEqual(["crowd", "staff"]);
    expect(new Set(uids(await found({ ldapPageSize: "50" }))).size).toBe(522);
    expect(uids(await found({ ldapSearchRoot: "ou=staff" }))).toEqual(["ann", "bob"]);
    expect(await found({ ldapSearchOneLevel: "true" })).toEqual([]);
  }));

/** A directory that answers each search with the next of these pages of names. */
function pagingServer(pages) {
  const timeLimits = [];
  const server = createServer((socket) =>
    socket.on("data", (bytes) => {
      const request = new BerReader(bytes);
      request.readSequence();
      const [id, operation] = [request.readInt(), request.readSequence()];
      const reply = (tag, writeBody, control) => {
        const writer = new BerWriter();
        writer.startSequence();
        writer.writeInt(id);
        writer.startSequence(tag);
        writeBody(writer);
        writer.endSequence();
        writer.startSequence(0xa0);
        control?.write(writer);
        writer.endSequence();
        writer.endSequence();
        socket.write(writer.buffer);
      };
      const success = (writer) => [
        writer.writeEnumeration(0),
        writer.writeString(""),
        writer.writeString(""),
      ];
      const [BIND, SEARCH] = [0x60, 0x63];
      if (operation === BIND) reply(0x61, success);
      if (operation !== SEARCH) return;
      request.readString();
      timeLimits.push(
        [request.readEnumeration(), request.readEnumeration(), request.readInt(), request.readInt()][3],
      );
      for (const name of pages.shift()) {
        reply(0x64, (writer) => [writer.writeString(name), writer.startSequence(), writer.endSequence()]);
      }
      reply(
        0x65,
        success,
        new PagedResultsControl({ value: { size: 0, cookie: Buffer.alloc(pages.length) } }),
      );
    }),
  );
  return listening(server).then((started) => ({ ...started, timeLimits }));
}

test("an empty page does not end a search, and the server is not told to give up early", async () => {
  await using directory = await pagingServer([["cn=a"], [], ["cn=b"]]);
  const { ldapListing } = await once("list", {}, { ldapUrl: `ldap://127.0.0.1:${directory.port}` });
  expect(ldapListing).toEqual([{ $name: "cn=a" }, { $name: "cn=b" }]);
  expect(directory.timeLimits).toEqual([0, 0, 0]);
});

test.each(["*", "a*", "ann)(uid=*", "\\61nn", "{0}"])("the argument %s is only a value", async (text) => {
  const search = { ldapSearchFilter: "(|(uid={0})(uid={1}))", ldapSearchArguments: ["bob", text] };
  expect(uids((await once("search", search)).ldapSearchResults)).toEqual(["bob"]);
});

test("definitions come from the schema, with what they inherit", async () => {
  expect((await once("getAttributeDef", { ldapAttributeName: "SURNAME" })).ldapAttributeDef).toMatchObject({
    NAME: "sn",
    NUMERICOID: "2.5.4.4",
    SYNTAX: "1.3.6.1.4.1.1466.115.121.1.15",
  });
  expect((await once("getClassDef", { ldapObjectClass: "inetOrgPerson" })).ldapClassDef).toMatchObject({
    MUST: ["sn", "cn", "objectClass"],
    MAY: expect.arrayContaining(["mail", "telephoneNumber"]),
  });
});

test.each([
  ["list", {}, { ...ann, ldapPass: "wrong" }, "invalid credentials (LDAP error 49)"],
  ["list", {}, { ...ann, ldapPass: "" }, "the password is empty"],
  ["list", {}, { ...ann, ldapUser: "" }, "there is a password, but no user"],
  ["list", { ldapListRoot: "ou=crowd", ldapPageSize: "100" }, ann, "size limit exceeded"],
  ["delete", { ldapLookupName: "uid=bob,ou=staff" }, ann, "no write access"],
  ["delete", { ldapLookupName: " " }, admin, "Missing Parameter"],
  [
    "bind",
    { ldapTargetName: "cn=x", ldapTargetAttributes: { objectClass: "person" } },
    admin,
    "requires attribute 'sn'",
  ],
  ["search", { ldapSearchFilter: "(uid=ann" }, admin, "the search filter is malformed"],
  ["search", { ldapSearchFilter: "(uid={1})", ldapSearchArguments: ["a"] }, admin, "{1} has no argument"],
  ["getClassDef", { ldapObjectClass: "dragon" }, admin, 'no "dragon"'],
])("%s with %j fails for good (%#)", async (name, input, login, words) => {
  expect(await failureOf(once(name, input, login))).toMatchObject({
    message: expect.stringContaining(words),
    retryable: false,
  });
});

test.each([`${server.secureUrl}/${base}`, `${server.url}/${base}?starttls=true`])(
  "TLS needs a trusted certificate (%#)",
  async (ldapUrl) => {
    await using wary = startConnectors();
    expect((await once("list", {}, { ...ann, ldapUrl })).ldapListing).toHaveLength(2);
    expect(await failureOf(once("list", {}, { ...ann, ldapUrl }, wary))).toMatchObject({
      message: expect.stringContaining("self-signed"),
      retryable: false,
    });
  },
);

test("an alias holds the URL and the login", async () => {
  const url = ann.ldapUrl.replace("//", `//${encodeURIComponent(ann.ldapUser)}:pw@`);
  await using configured = startConnectors({ MILLRACE_LDAP_STAFF: url });
  expect((await once("list", {}, { ldapAlias: "staff" }, configured)).ldapListing).toHaveLength(2);
});

test.each([
  ["hang", ""],
  ["drop", ""],
  ["drop", "?starttls=true"],
])("after a %s%s, the next step connects and logs in again", async (fault, options) => {
  await using proxy = await faultyProxy(Number(new URL(server.url).port));
  await using caller = startConnectors({
    MILLRACE_TRUSTED_CERTIFICATES: server.certFile,
    MILLRACE_REMOTE_TIMEOUT_SECONDS: "1",
  });
  const steps = async (ldap) => {
    proxy.onNextRequest(fault);
    expect((await failureOf(ldap("list"))).retryable).toBe(true);
    expect((await ldap("list")).ldapListing).toHaveLength(2);
  };
  await connected(steps, { ...ann, ldapUrl: `ldap://127.0.0.1:${proxy.port}/${base}${options}` }, caller);
  await eventually(() => expect(proxy.open()).toBe(0));
});

test.each(["disconnect", "shutdown"])("a key works for its session alone, until %s", async (ending) => {
  await using session = newSession();
  const { ldapConnectionKey } = await worker.invoke("pub.ldap:connect", ann, { session });
  const list = (options) => worker.invoke("pub.ldap:list", { ldapConnectionKey }, options);
  expect((await list({ session })).ldapListing).toHaveLength(2);
  await expect(list()).rejects.toThrow("LDAP connection");
  await worker.invoke(`pub.ldap:${ending}`, { ldapConnectionKey }, { session });
  await expect(list({ session })).rejects.toThrow("LDAP connection");
});
