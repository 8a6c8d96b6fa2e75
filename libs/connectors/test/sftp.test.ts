import { randomBytes } from "node:crypto";
import { readdirSync, readFileSync, readlinkSync, statSync, utimesSync } from "node:fs";
import { userInfo } from "node:os";
import { join } from "node:path";
import { eventually, tempFolder } from "@millrace/testing";
import { afterAll, expect, test } from "vitest";
import { passwordSftp, testSftp } from "./support/file-servers.ts";
import { failureOf, newSession, startConnectors } from "./support/harness.ts";
import { faultyProxy } from "./support/sockets.ts";

const server = await testSftp();
const [hostKey, otherHostKey] = server.hostKeys;
const [remote, local] = [tempFolder(), tempFolder()];

const urlWith = (options) =>
  `sftp://${server.user}@127.0.0.1:${server.port}${remote.path}?privateKeyFile=${server.userKey.file}&${options}`;
const worker = startConnectors({
  MILLRACE_FILE_FOLDERS: local.path,
  MILLRACE_SFTP_BANK: urlWith(`hostKey=${hostKey.fingerprint}`),
  MILLRACE_SFTP_UNKNOWN: urlWith(""),
});
afterAll(async () => {
  await worker[Symbol.asyncDispose]();
  await server[Symbol.asyncDispose]();
  for (const folder of [remote, local]) folder[Symbol.dispose]();
});

const account = (more) => ({
  sftpConfigurationParameters: {
    serverHost: "127.0.0.1",
    serverPort: `${server.port}`,
    userName: server.user,
    privateKeyBytes: readFileSync(server.userKey.file),
    ...more,
  },
});

/** `steps` gets the function that calls pub.client.sftp's services by their short names. */
const loggedIn = (steps, login = { userAlias: "bank" }) =>
  worker.call(async (step) => {
    const { sessionKey } = await step("pub.client.sftp:login", login);
    return steps((name, input) => step(`pub.client.sftp:${name}`, { sessionKey, ...input }));
  });
const logIn = (login) => loggedIn((sftp) => sftp("pwd"), login);
const onServer = (name) => join(remote.path, name);

test("files of any size go up and down unchanged", () =>
  loggedIn(async (sftp) => {
    for (const content of [randomBytes(1_500_000), Buffer.from("\r\n"), Buffer.alloc(0)]) {
      await sftp("put", { contentStream: content, remoteFile: "größe 1.bin" });
      expect(content.equals(readFileSync(onServer("größe 1.bin")))).toBe(true);
      const { contentStream } = await sftp("get", { remoteFile: "größe 1.bin" });
      expect(content.equals(await contentStream.readAll())).toBe(true);
    }
  }));

test.each([
  ["overwrite", "abcd"],
  ["append", "ABabcd"],
  ["resume", "ABcd"],
])("mode %s, in both directions", (mode, want) =>
  loggedIn(async (sftp) => {
    for (const folder of [remote, local]) folder.write({ whole: "abcd", part: "AB" });
    await sftp("put", { localFile: "whole", remoteFile: "part", mode });
    await sftp("get", { remoteFile: "whole", localFile: "part", mode });
    for (const { path } of [remote, local]) expect(readFileSync(join(path, "part"), "utf8")).toBe(want);
  }),
);

test("files and folders are made, listed, changed and removed", () =>
  loggedIn(async (sftp) => {
    const { uid, gid } = userInfo();
    await sftp("mkdir", { path: "in" });
    await sftp("cd", { path: "in" });
    expect((await sftp("pwd")).path).toBe(onServer("in"));
    expect((await sftp("ls")).dirList).toEqual([]);
    remote.write({ "in/a.xml": "123", "in/b.xml": "", "in/sub.xml/c": "" });
    utimesSync(onServer("in/a.xml"), 0, new Date("2024-01-31T10:00:00Z"));
    await sftp("chmod", { path: "?.xml", mode: "640" });
    await sftp("chown", { path: "a.xml", uid: `${uid}` });
    await sftp("chgrp", { path: "a.xml", groupId: `${gid}` });
    expect((await sftp("ls", { path: "*.xml" })).dirList).toMatchObject([
      {
        fileName: "a.xml",
        fileSize: "3",
        lastModifiedTime: "2024-01-31 10:00:00 UTC",
        uid: `${uid}`,
        gid: `${gid}`,
      },
      { fileName: "b.xml", permissions: "-rw-r-----" },
      { fileName: "sub.xml", permissions: expect.stringMatching(/^d/) },
    ]);
    await sftp("rename", { oldPath: "a.xml", newPath: "a.done" });
    await sftp("symlink", { oldPath: "a.done", newPath: "latest" });
    expect(readlinkSync(onServer("in/latest"))).toBe(onServer("in/a.done"));
    await sftp("rm", { path: "*.xml" });
    await sftp("rm", { path: "sub.xml/c" });
    await sftp("rmdir", { path: "sub.xml" });
    expect(readdirSync(onServer("in"))).toEqual(["a.done", "latest"]);
  }));

test("a step that is refused fails for good, harms no file and leaves the session usable", () =>
  loggedIn(async (sftp) => {
    for (const folder of [remote, local]) folder.write({ kept: "old" });
    for (const [name, input, words] of [
      ["get", { remoteFile: "none", localFile: "kept" }, "none: No such file"],
      ["get", { remoteFile: "kept", localFile: "../out" }, "outside the folders"],
      ["get", { remoteFile: "a\0b" }, "NUL"],
      ["put", { localFile: "none", remoteFile: "kept" }, "no such file"],
      ["cd", { path: "kept" }, "not a folder"],
      ["chmod", { path: "kept", mode: "rw" }, "must be octal"],
    ]) {
      const { message, retryable } = await failureOf(sftp(name, input));
      expect([message, retryable]).toEqual([expect.stringContaining(words), false]);
    }
    expect((await sftp("ls", { path: "kept" })).dirList).toMatchObject([{ fileSize: "3" }]);
    expect(statSync(join(local.path, "kept")).size).toBe(3);
  }));

test("a host key is fetched, and any of the server's keys can be asked for", async () => {
  const { sftpConfigurationParameters: address } = account();
  const { hostKeyBytes, fingerprint } = await worker.invoke("pub.client.sftp.admin:getHostKey", address);
  expect(fingerprint).toBe(hostKey.fingerprint);
  for (const key of [hostKeyBytes, otherHostKey.publicKey]) {
    expect((await logIn(account({ hostKeyBytes: key, compression: "zlib" }))).returnCode).toBe("0");
  }
});

test.each([
  ["an alias without a host key", { userAlias: "unknown" }, `${hostKey.fingerprint}, which is not trusted`],
  ["another host key", account({ hostKeyBytes: server.userKey.publicKey }), "not trusted"],
  [
    "another user key",
    account({ privateKeyBytes: readFileSync(hostKey.file) }),
    "authentication methods failed",
  ],
  ["a key that is none", account({ privateKeyBytes: "rubbish" }), "Cannot parse privateKey"],
  ["an unknown cipher", account({ preferredCiphersC2S: "rot13" }), "rot13"],
])("a login with %s fails for good", async (_, login, words) => {
  expect(await failureOf(logIn(login))).toMatchObject({
    message: expect.stringContaining(words),
    retryable: false,
  });
});

test.each(["password", "keyboard-interactive"])(
  "a password works where the server asks by %s",
  async (method) => {
    await using guarded = await passwordSftp(hostKey.file, method, "pä ss");
    const withPassword = (password) =>
      logIn(account({ serverPort: `${guarded.port}`, privateKeyBytes: null, password }));
    expect((await withPassword("pä ss")).returnCode).toBe("0");
    expect((await failureOf(withPassword("wrong"))).retryable).toBe(false);
  },
);

test.each(["hang", "drop"])("a %s in a session is transient, and so is every later step", async (fault) => {
  await using proxy = await faultyProxy(server.port);
  await loggedIn(
    async (sftp) => {
      proxy.onNextRequest(fault);
      expect((await failureOf(sftp("ls"))).retryable).toBe(true);
      expect((await failureOf(sftp("ls"))).retryable).toBe(true);
      await sftp("logout");
    },
    account({ serverPort: `${proxy.port}`, connectionTimeout: "3" }),
  );
});

test("a login belongs to its session, which can reuse it, and ends with it", async () => {
  {
    await using session = newSession();
    const login = { userAlias: "bank", reuseSession: "true" };
    const { sessionKey } = await worker.invoke("pub.client.sftp:login", login, { session });
    expect(await worker.invoke("pub.client.sftp:login", login, { session })).toMatchObject({ sessionKey });
    await expect(worker.invoke("pub.client.sftp:pwd", { sessionKey })).rejects.toThrow("SFTP session");
  }
  await eventually(() => expect(server.sessions()).toBe(0));
});
