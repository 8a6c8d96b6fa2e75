import { execFile } from "node:child_process";
import { once } from "node:events";
import { existsSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { promisify } from "node:util";
import { checkHere } from "@millrace/cli/check";
import { Cancellation, problemOf } from "@millrace/core";
import { loadCatalog } from "@millrace/packages";
import { eventually, tempFolder } from "@millrace/testing";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { millrace } from "../support/command.ts";
import { type LocalServices, servicesIn } from "../support/without-server.ts";

const run = promisify(execFile);

/** The files of a folder's services. Each body has `pipeline`, and `map` over it. */
function javaFolder(owner, folder, bodies) {
  const methods = Object.entries(bodies).map(
    ([name, body]) => `public static void ${name}(IData pipeline) throws Exception {
      // --- <<IS-START(${name})>> ---
      IDataMap map = new IDataMap(pipeline);
      ${body}
      // --- <<IS-END>> ---
    }`,
  );
  const imports = ["com.softwareag.util", "com.wm.app.b2b.server", "com.wm.data", "com.wm.util"];
  const heading = imports.map((name) => `import ${name}.*;`).join("\n");
  return {
    [`${owner}/code/source/${folder}.java`]: `${heading}\npublic class ${folder} {\n${methods.join("\n")}\n}`,
  };
}

const base64 = (text) => Buffer.from(text).toString("base64");
const valuesXml = (fields) =>
  `<Values version="2.0">${Object.entries(fields)
    .map(([name, value]) => `<value name="${name}">${value}</value>`)
    .join("")}</Values>`;

const API = [
  {
    does: "a cursor keeps order and repeated keys",
    body: `IDataCursor cursor = IDataFactory.create().getCursor();
      for (String key : "2 1 2".split(" ")) cursor.insertAfter(key, key);
      cursor.first();
      cursor.insertBefore("0", "0");
      cursor.first("1");
      cursor.delete();
      String keys = "";
      for (boolean more = cursor.first(); more; more = cursor.next()) keys += cursor.getKey();
      map.put("answer", keys);`,
    answer: "022",
  },
  {
    does: "values keep their classes through a flow",
    body: `Object[] sent = {9007199254740993L, new java.math.BigDecimal("1.10"), 1.5f, (short) 2, true, 'c',
        new java.util.Date(5), new byte[] {-1}, new String[0], new String[][] {{"a", null}}, "\\ud800"};
      Values out = Service.doInvoke("flows", "copy", new Values(new Object[][] {{"from", sent}}));
      map.put("answer", "" + java.util.Arrays.deepEquals(sent, (Object[]) out.get("to")));`,
    answer: "true",
  },
  {
    does: "an exception that rises through a flow is the same object",
    body: `try { Service.doInvoke("flows", "fail", pipeline); }
      catch (java.io.EOFException caught) { map.put("answer", caught.getMessage()); }`,
    answer: "no more",
  },
  {
    does: "an unknown service is an UnknownServiceException",
    body: `try { Service.doInvoke("flows", "absent", pipeline); }
      catch (UnknownServiceException caught) { map.put("answer", "unknown"); }`,
    answer: "unknown",
  },
  {
    does: "a service runs on another thread",
    body: `Values input = new Values(new Object[][] {{"from", "afar"}});
      map.put("answer", new IDataMap(Service.doThreadInvoke("flows", "copy", input).getIData()).get("to"));`,
    answer: "afar",
  },
  {
    does: "a record survives the XML coder",
    body: `var coder = new com.wm.util.coder.IDataXMLCoder();
      IData copy = coder.decodeFromBytes(coder.encodeToBytes(new Values(new Object[][] {{"a", "<é>"}})));
      map.put("answer", new IDataMap(copy).get("a"));`,
    answer: "<é>",
  },
  {
    does: "a package sees the classes of one that it requires",
    body: 'map.put("answer", lib.Rates.vat());',
    answer: "19",
  },
  {
    does: "a package does not see the classes of any other",
    body: 'try { Class.forName("other"); } catch (ClassNotFoundException absent) { map.put("answer", "unseen"); }',
    answer: "unseen",
  },
  {
    does: "classes that the JDK dropped after Java 8 are there",
    body: 'map.put("answer", javax.xml.bind.DatatypeConverter.printHexBinary(new byte[] {10}));',
    answer: "0A",
  },
];

const folder = tempFolder({
  "Main/package.yaml": "requires: {Lib: '*'}",
  "Main/ns/flows/copy.yaml": "steps: [{map: {to: =from}}]",
  "Main/ns/flows/fail.yaml": "steps: [{invoke: calls:fail}]",
  "Main/ns/flows/needy.yaml": "steps: [{invoke: partial:needy}]",
  ...javaFolder("Main", "api", Object.fromEntries(API.map(({ body }, index) => [`case${index}`, body]))),
  ...javaFolder("Main", "calls", {
    fail: 'throw new java.io.EOFException("no more");',
    exit: "System.exit(3);",
    size: 'map.put("size", "" + map.getAsString("large").length()); map.remove("large");',
    connect: 'new java.net.Socket("127.0.0.1", Integer.parseInt(map.getAsString("port"))).close();',
    sleep: `java.io.File marker = new java.io.File(map.getAsString("file"));
      marker.createNewFile();
      try { Thread.sleep(Long.MAX_VALUE); } finally { marker.delete(); }`,
  }),
  ...javaFolder("Main", "partial", {
    sound: 'map.put("answer", "sound");',
    needy: "com.wm.app.b2b.server.cluster.Nodes.list();",
    mistaken: 'int count = "one";',
  }),
  ...javaFolder("Other", "other", { nothing: "" }),
  "Lib/ns/lib/nothing.yaml": "steps: []",
  "Lib/code/jars/rates.jar": "",
  "Old/ns/old/greet/node.ndf": valuesXml({ svc_type: "java" }),
  "Old/ns/old/greet/java.frag": valuesXml({
    name: "greet",
    sigtype: "java 3.0",
    body: base64('out.put("greeting", HELLO + in.getString("name"));'),
  }),
  "Old/ns/old/node.idf": valuesXml({ shared: base64('static final String HELLO = "Grüß dich, ";') }),
  "Binary/ns/binary/needy.yaml": "kind: java",
  "Binary/ns/binary/sound.yaml": "kind: java",
});

/** Code that exists only as a jar or as class files, one of which was built against API that we lack. */
async function compileBinaries() {
  using work = tempFolder({
    "Rates.java": 'package lib; public class Rates { public static String vat() { return "19"; } }',
    "IData.java": "package com.wm.data; public interface IData {}",
    "Nodes.java": "package com.wm.cluster; public class Nodes { public static void list() {} }",
    "binary.java": `public class binary {
      public static void sound(com.wm.data.IData pipeline) {}
      public static void needy(com.wm.data.IData pipeline) { helper(); }
      static void helper() { com.wm.cluster.Nodes.list(); }
    }`,
  });
  const classes = join(folder.path, "Binary/code/classes");
  await run("javac", ["-d", classes, "Rates.java", "IData.java", "Nodes.java", "binary.java"], {
    cwd: work.path,
  });
  await run("jar", [
    "--create",
    "--file",
    join(folder.path, "Lib/code/jars/rates.jar"),
    "-C",
    classes,
    "lib",
  ]);
  for (const name of ["com", "lib"]) rmSync(join(classes, name), { recursive: true });
}

beforeAll(compileBinaries);
afterAll(() => folder[Symbol.dispose]());

describe("the Java host", () => {
  let services: LocalServices;
  beforeAll(async () => {
    services = await servicesIn(folder.path, { MILLRACE_EGRESS: "none" });
  });
  afterAll(() => services[Symbol.asyncDispose]());
  const failureOf = (...call) => services.invoke(...call).then(() => undefined, problemOf);

  test.each(API)("$does", async (row) => {
    expect(await services.invoke(`api:case${API.indexOf(row)}`)).toEqual({ answer: row.answer });
  });

  test("compiles a Values service from its java.frag and the folder's shared code", async () => {
    expect(await services.invoke("old:greet", { name: "Bo" })).toEqual({
      name: "Bo",
      greeting: "Grüß dich, Bo",
    });
  });

  test("gives a service a large variable that it did not declare, and keeps those it left alone", async () => {
    const [large, other] = ["x".repeat(300_000), "y".repeat(300_000)];
    expect(await services.invoke("calls:size", { large, other })).toEqual({ other, size: "300000" });
  });

  test.each([
    ["partial", "com.wm.app.b2b.server.cluster"],
    ["binary", "com.wm.cluster.Nodes"],
  ])("names the API that %s:needy lacks, and runs the rest of its class", async (name, lacking) => {
    expect(await failureOf(`${name}:needy`)).toMatchObject({
      code: "UNSUPPORTED",
      message: expect.stringContaining(lacking),
    });
    expect(await failureOf(`${name}:sound`)).toBeUndefined();
  });

  test("says where source does not compile", async () => {
    expect((await failureOf("partial:mistaken")).message).toMatch(/partial\.java:\d+.*incompatible types/);
  });

  test("applies the egress rule to sockets", async () => {
    await using server = createServer().listen(0, "127.0.0.1");
    await once(server, "listening");
    const { message } = await failureOf("calls:connect", { port: `${server.address().port}` });
    expect(message).toMatch(/egress/i);
  });

  test("interrupts the thread of a call that is cancelled", async () => {
    const [file, cancellation] = [join(folder.path, "sleeping"), new Cancellation()];
    const failure = failureOf("calls:sleep", { file }, cancellation);
    await eventually(() => existsSync(file));
    cancellation.cancel();
    expect(await failure).toMatchObject({ code: "CANCELLED" });
    await eventually(() => !existsSync(file));
  });

  test("outlives System.exit", async () => {
    expect(await failureOf("calls:exit")).toMatchObject({
      message: "the Java host exited with code 3",
      retryable: true,
    });
    expect(await services.invoke("partial:sound")).toEqual({ answer: "sound" });
  });
});

test("check blocks the services that need API that is not implemented, and the flows that reach them", async () => {
  const { services } = await checkHere(loadCatalog([folder.path]));
  const unready = services.filter(({ status }) => status !== "ready");
  expect(
    Object.fromEntries(unready.map(({ name, status, missing }) => [name, [status, ...missing]])),
  ).toEqual({
    "api:case3": ["blocked", "flows:absent"],
    "binary:needy": ["blocked", "com.wm.cluster.Nodes"],
    "partial:needy": ["blocked", "com.wm.app.b2b.server.cluster"],
    "flows:needy": ["blocked", "com.wm.app.b2b.server.cluster"],
    "partial:mistaken": ["broken"],
  });
});

describe("without a JDK", () => {
  const withoutJdk = (...args) =>
    millrace(args, { cwd: folder.path, env: { PATH: "/nowhere", JAVA_HOME: "" } });

  test("flows run, and a Java service says what to install", async () => {
    const flow = await withoutJdk("invoke", "flows:copy", "from=here", "--packages", ".");
    expect(JSON.parse(flow.stdout)).toMatchObject({ to: "here" });
    expect(await withoutJdk("invoke", "partial:sound", "--packages", ".")).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/need a JDK, version 17.*no java on PATH.*default-jdk-headless/s),
    });
  });

  test("check blocks Java services, and nothing else", async () => {
    const { services } = JSON.parse((await withoutJdk("check", ".", "--json")).stdout);
    expect(services).toContainEqual(expect.objectContaining({ name: "flows:copy", status: "ready" }));
    expect(services).toContainEqual(
      expect.objectContaining({ name: "partial:sound", status: "blocked", missing: ["JDK"] }),
    );
  });
});
