import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { tempFolder } from "@millrace/testing";
import { expect, test } from "vitest";
import { millrace } from "../support/command.ts";
import { eachDeployment } from "../support/deployments.ts";
import { administer } from "../support/in-process-command.ts";
import { basicLogin } from "../support/server.ts";

const answering = (text) => `steps:\n  - map: { answer: ${text} }\n`;

eachDeployment((server) => {
  const run = (...args) => administer(server.url, ...args);
  const ask = async (service, authorization = basicLogin()) => {
    const reply = await server.fetch(`/invoke/${service}`, { headers: { authorization } });
    return reply.ok ? (await reply.json()).answer : reply.status;
  };
  async function deploy(name, files, ...flags) {
    using folder = tempFolder(
      Object.fromEntries(Object.entries(files).map(([path, text]) => [`${name}/${path}`, text])),
    );
    return await run("deploy", join(folder.path, name), ...flags);
  }

  test("a package is deployed, replaced, rolled back, disabled and withdrawn, each in effect at once", async () => {
    const version = (text) => ({ "ns/tariff/rate.yaml": answering(text) });
    const steps = [
      [() => deploy("Tariff", version("one")), "version 1 is active", "one"],
      [() => deploy("Tariff", version("two"), "--note", "new rates"), "version 2 is active (was 1)", "two"],
      [() => run("packages", "versions", "Tariff"), "new rates", "two"],
      [() => run("rollback", "Tariff"), "version 1 is active (was 2)", "one"],
      [() => run("rollback", "Tariff", "--to", "2"), "version 2 is active", "two"],
      [() => run("packages", "disable", "Tariff"), "Tariff: disabled", 404],
      [() => run("packages", "enable", "Tariff"), "Tariff: in use", "two"],
      [() => run("packages", "withdraw", "Tariff"), "no version is active", 404],
    ];
    for (const [step, prints, answer] of steps) {
      expect(await step()).toContain(prints);
      expect(await ask("tariff:rate"), prints).toBe(answer);
    }
  });

  test("a zip is deployed, also one with no folder at its top", async () => {
    using folder = tempFolder({ "ns/zipped/rate.yaml": answering("zipped") });
    execFileSync("jar", ["--create", "--no-manifest", "--file", "Zipped.zip", "ns"], { cwd: folder.path });
    expect(await run("deploy", join(folder.path, "Zipped.zip"))).toBe("Zipped: version 1 is active");
    expect(await ask("zipped:rate")).toBe("zipped");
  });

  test("a deployment that is broken, or blocks what ran, changes nothing", async () => {
    const file = "ns/checked/rate.yaml";
    await deploy("Checked", { [file]: answering("good") });
    await expect(deploy("Checked", { [file]: "steps:\n  - mapp: {}\n" })).rejects.toThrow("rate.yaml:2");
    await expect(deploy("Checked", { [file]: "steps:\n  - invoke: no.such:service\n" })).rejects.toThrow(
      "it needs no.such:service",
    );
    expect(await ask("checked:rate")).toBe("good");
  });

  test("an ACL on a folder guards what is under it, and follows the user's groups", async () => {
    await deploy("Mill", { "ns/granary/bins/count.yaml": answering("seven") });
    const password = (await run("users", "add", "miller")).split(" ").at(-1);
    const steps = [
      ["users acl set Milling --allow Millers --deny Banned", "seven"],
      ["users acl assign granary Milling", 403],
      ["users join miller Millers", "seven"],
      ["users join miller Banned", 403],
      ["users acl assign granary.bins Default", "seven"],
      ["users acl unassign granary.bins", 403],
      ["users leave miller Banned", "seven"],
      ["users disable miller", 401],
      ["users enable miller", "seven"],
      ["users password miller", 401],
    ];
    for (const [line, answer] of steps) {
      await run(...line.split(" "));
      expect(await ask("granary.bins:count", basicLogin("miller", password)), line).toBe(answer);
    }
    expect(await run("users", "list")).toMatch(/^miller +password +Millers$/m);
    await expect(run("users", "acl", "remove", "Milling")).rejects.toThrow("granary");
    expect(await run("users", "remove", "miller")).toBe("miller: removed");
  });

  test("a global reaches flows, and no listing shows a secret", async () => {
    await deploy("Keys", { "ns/keys/show.yaml": answering('{ value: "%keys.api%", substitute: globals }') });
    await run("globals", "set", "keys.api", "hush-1234", "--secret");
    await run("aliases", "set", "db", "keys", "postgres://shop:hush-5678@db.example.com/orders");
    expect(await ask("keys:show")).toBe("hush-1234");
    const listed = `${await run("globals", "list", "--json")}${await run("aliases", "list", "--json")}`;
    expect(listed).toMatch(/keys\.api.*db\.example\.com/s);
    expect(listed).not.toContain("hush");
  });

  test("a wrong password ends the command with 1 and a hint", async () => {
    const { code, stderr } = await millrace([
      "users",
      "--url",
      server.url,
      "--user",
      "nobody",
      "--password",
      "x",
    ]);
    expect({ code, stderr }).toEqual({
      code: 1,
      stderr: "error: the user name or the password is wrong\n  hint: --user and --password give the login\n",
    });
  });
});
