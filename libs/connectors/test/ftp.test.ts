import { randomBytes } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { eventually, listening, tempFolder } from "@millrace/testing";
import { ByteStream } from "@millrace/values";
import { afterAll, expect, test } from "vitest";
import { testFtp } from "./support/file-servers.ts";
import { failureOf, newSession, startConnectors, text } from "./support/harness.ts";
import { faultyProxy } from "./support/sockets.ts";

const server = await testFtp();
afterAll(() => server[Symbol.asyncDispose]());

const login = { serverhost: "127.0.0.1", serverport: `${server.port}`, password: "secret" };

/** A worker with a folder of its own, and a folder on the server. */
function startBench({ remoteFiles, localFiles, variables } = {}) {
  const opened = new AsyncDisposableStack();
  const [remote, local] = [remoteFiles, localFiles].map((files) => opened.use(tempFolder(files)).path);
  const worker = opened.use(
    startConnectors({
      MILLRACE_FILE_FOLDERS: local,
      MILLRACE_TRUSTED_CERTIFICATES: server.certFile,
      ...variables,
    }),
  );
  return {
    worker,
    remote,
    local,
    onServer: (name) => readFileSync(join(remote, name), "latin1"),
    /** `steps` gets the function that calls pub.client.ftp's services by their short names. */
    loggedIn: (steps, options) =>
      worker.call(async (step) => {
        const { sessionkey } = await step("pub.client.ftp:login", { ...login, ...options });
        const ftp = (name, input) => step(`pub.client.ftp:${name}`, { sessionkey, ...input });
        await ftp("cd", { dirpath: remote });
        return steps(ftp);
      }),
    [Symbol.asyncDispose]: () => opened.disposeAsync(),
  };
}

test.each([
  { transfertype: "passive" },
  { transfertype: "active" },
  { transfertype: "passive", secure: { auth: "TLS" } },
  { transfertype: "active", secure: { auth: "TLS-P" } },
  { transfertype: "passive", secure: { auth: "SSL", securedata: "false" } },
])("files of any size go up and down unchanged with %j", async (options) => {
  await using bench = startBench();
  await bench.loggedIn(async (ftp) => {
    expect((await ftp("ls")).dirlist).toEqual([]);
    for (const content of [Buffer.alloc(0), Buffer.from("\r\n\n"), randomBytes(2_000_000)]) {
      const file = { remotefile: "größe 1.bin", transfermode: "binary" };
      expect((await ftp("put", { ...file, content: new ByteStream(content) })).returncode).toBe("226");
      expect(content.equals(readFileSync(join(bench.remote, file.remotefile)))).toBe(true);
      expect(content.equals((await ftp("get", file)).content)).toBe(true);
    }
  }, options);
});

test("a server without EPSV gets PASV, and only its own address is dialled", async () => {
  await using old = await testFtp("cmds_denied=EPSV", "pasv_address=0.0.0.0");
  await using bench = startBench({
    remoteFiles: { a: "" },
    variables: { MILLRACE_EGRESS: `127.0.0.1:${old.port}` },
  });
  const { dirlist, logmsg } = await bench.loggedIn((ftp) => ftp("ls"), { serverport: `${old.port}` });
  expect(dirlist).toEqual(["a"]);
  expect(logmsg).toContain("(0,0,0,0,");
});

test("ascii mode converts line endings, and text is sent in its encoding", async () => {
  await using bench = startBench();
  await bench.loggedIn(
    async (ftp) => {
      const file = { remotefile: "a.txt", transfermode: "ascii" };
      await ftp("put", { ...file, content: "é\r\nb\n" });
      await ftp("append", { ...file, content: "c\n" });
      expect(bench.onServer("a.txt")).toBe("é\nb\nc\n");
      expect((await ftp("get", file)).content.toString("latin1")).toBe("é\nb\nc\n");
      const { contentstream } = await ftp("get", {
        ...file,
        cleanlinefeeds: "false",
        largefilethreshold: "2",
      });
      expect(Buffer.from(await contentstream.readAll()).toString("latin1")).toBe("é\r\nb\r\nc\r\n");
    },
    { encoding: "ISO-8859-1" },
  );
});

test("files are listed, renamed and deleted", async () => {
  await using bench = startBench({ remoteFiles: { "a.xml": "1", "b.xml": "", "c.txt": "", "in/d.xml": "" } });
  await bench.loggedIn(async (ftp) => {
    expect((await ftp("ls", { filenamepattern: "?.xml" })).dirlist).toEqual(["a.xml", "b.xml"]);
    expect((await ftp("ls", { filenamepattern: "in/*" })).dirlist).toEqual(["in/d.xml"]);
    expect((await ftp("dir", { filenamepattern: "a.xml" })).dirlist).toEqual([
      expect.stringMatching(/^-rw.* 1 .*a\.xml$/),
    ]);
    expect((await ftp("quote", { string: "MKD done" })).returncode).toBe("257");
    await ftp("rename", { oldname: "a.xml", newname: "done/a.xml" });
    await ftp("put", { remotefile: "c.txt", content: "new", putunique: "true" });
    expect([bench.onServer("c.txt"), bench.onServer("c.txt.1")]).toEqual(["", "new"]);
    await ftp("delete", { remotefile: "b.xml" });
    expect(existsSync(join(bench.remote, "b.xml"))).toBe(false);
    await ftp("mdelete", { filenamepattern: "*" });
    expect((await ftp("ls")).dirlist).toEqual(["done", "in"]);
    expect((await ftp("cdls", { dirpath: "done" })).dirlist).toEqual(["a.xml"]);
  });
});

test("mget and mput move the files that fit, and pass over folders", async () => {
  await using bench = startBench({
    remoteFiles: { "a.xml": "a", "b.txt": "b", "sub.xml/c": "" },
    localFiles: { "out/x.csv": "x", "out/y.txt": "y" },
  });
  await bench.loggedIn(async (ftp) => {
    expect((await ftp("mget", { localdir: "out", filenamepattern: "*.xml" })).filenames).toEqual(["a.xml"]);
    expect((await ftp("mput", { localdir: "out", filenamepattern: "*.csv" })).filenames).toEqual(["x.csv"]);
  });
  expect(readFileSync(join(bench.local, "out/a.xml"), "utf8")).toBe("a");
  expect(bench.onServer("x.csv")).toBe("x");
});

test("pub.client:ftp does one thing and logs out", async () => {
  await using bench = startBench({ localFiles: { "order.xml": "<a/>" } });
  const ftp = (command, input) =>
    bench.worker.invoke("pub.client:ftp", { ...login, dirpath: bench.remote, command, ...input });
  const { logmsg } = await ftp("put", { localfile: "order.xml" });
  expect(logmsg).toMatch(/PASS \*+\n.*STOR order.xml/s);
  expect((await ftp("ls")).dirlist).toEqual(["order.xml"]);
  expect(text((await ftp("get", { remotefile: "order.xml" })).content)).toBe("<a/>");
  await eventually(() => expect(server.sessions()).toBe(0));
});

test.each([
  ["get", { remotefile: "none", localfile: "kept" }, "550 Failed to open file"],
  ["get", { remotefile: "a", localfile: "../out" }, "outside the folders"],
  ["put", { remotefile: "a", localfile: "none" }, "no such file"],
  ["put", { remotefile: "no/folder", content: "x" }, "553 Could not create file"],
  ["cd", { dirpath: ".\r\nDELE a" }, "holds a line break"],
  ["get", { remotefile: "a\nDELE a" }, "holds a line break"],
])("%s with %j fails for good, harms no file and leaves the session usable", async (name, input, words) => {
  await using bench = startBench({ remoteFiles: { a: "remote" }, localFiles: { kept: "local" } });
  await bench.loggedIn(async (ftp) => {
    const { message, retryable } = await failureOf(ftp(name, input));
    expect([message, retryable]).toEqual([expect.stringContaining(words), false]);
    expect(text((await ftp("get", { remotefile: "a" })).content)).toBe("remote");
  });
  expect(readFileSync(join(bench.local, "kept"), "utf8")).toBe("local");
});

test.each([
  [{ password: "wrong" }, "530 Login incorrect"],
  [{ serverhost: "localhost", secure: { auth: "TLS" } }, "does not match"],
])("a login with %j fails for good", async (options, words) => {
  await using bench = startBench();
  expect(await failureOf(bench.loggedIn(() => {}, options))).toMatchObject({
    message: expect.stringContaining(words),
    retryable: false,
  });
});

test.each(["hang", "drop"])("a %s in a session is transient, and logout still succeeds", async (fault) => {
  await using proxy = await faultyProxy(server.port);
  await using bench = startBench();
  await bench.loggedIn(
    async (ftp) => {
      proxy.onNextRequest(fault);
      expect((await failureOf(ftp("ls"))).retryable).toBe(true);
      await ftp("logout");
      expect((await ftp("sessioninfo")).sessioninfo).toEqual([]);
    },
    { serverport: `${proxy.port}`, timeout: "1" },
  );
});

test.each([
  ["is aborted", (control, data) => data.end(() => control.write("426 Aborted\r\n")), "426 Aborted"],
  ["is never confirmed", (control, data) => data.end(() => control.end()), "closed"],
  ["stalls", () => {}, "timed out"],
])("a download that %s is a transient failure, and leaves no half file", async (_, interrupt, words) => {
  const connected = Promise.withResolvers();
  await using dataServer = await listening(createServer(connected.resolve));
  await using faulty = await listening(
    createServer((control) => {
      control.write("220 Ready\r\n");
      createInterface(control)
        .on("error", () => {})
        .on("line", async (line) => {
          if (!line.startsWith("RETR")) return control.write(`229 (|||${dataServer.port}|)\r\n`);
          const data = await connected.promise;
          control.write("150 Sending\r\n");
          data.write("half", () => interrupt(control, data));
        });
    }),
  );
  await using bench = startBench();
  const download = (ftp) => ftp("get", { remotefile: "a", localfile: "a" });
  expect(
    await failureOf(bench.loggedIn(download, { serverport: `${faulty.port}`, timeout: "1" })),
  ).toMatchObject({
    message: expect.stringContaining(words),
    retryable: true,
  });
  await eventually(() => expect(readdirSync(bench.local)).toEqual([]));
});

test("a login belongs to its session, and ends with it", async () => {
  await using bench = startBench();
  const { invoke } = bench.worker;
  {
    await using session = newSession();
    const { sessionkey } = await invoke("pub.client.ftp:login", login, { session });
    expect((await invoke("pub.client.ftp:sessioninfo", {}, { session })).sessioninfo).toMatchObject([
      { serverport: login.serverport, username: "anonymous" },
    ]);
    expect((await invoke("pub.client.ftp:ls", { sessionkey }, { session })).returncode).toBe("226");
    await expect(invoke("pub.client.ftp:ls", { sessionkey })).rejects.toThrow("FTP session");
  }
  await eventually(() => expect(server.sessions()).toBe(0));
});
