import { execFileSync } from "node:child_process";
import { globSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { allCommands } from "@millrace/cli";
import * as client from "@millrace/client";
import { builtinServices } from "@millrace/engine";
import type { Shape } from "@millrace/flow";
import { adminOperations } from "@millrace/gateway/admin";
import { buildClientJar } from "@millrace/hosts/toolchain";
import * as sdk from "@millrace/sdk";
import { tempFolder } from "@millrace/testing";
import { projectRoot } from "../support/command.ts";

/** All that a user's program can depend on, one name a line. A later release may add lines, and drop none. */
export async function publicSurface(): Promise<string[]> {
  const lines = [
    ...(await commandLines()),
    ...adminOperations.map(({ method, segments }) => `route ${method} /admin/${segments.join("/")}`),
    ...serviceLines(),
    ...schemaLines(),
    ...exportLines("millrace", sdk),
    ...exportLines("millrace/client", client),
    ...(await javaClientLines()),
  ];
  return [...new Set(lines)].sort();
}

async function commandLines(): Promise<string[]> {
  return (await allCommands()).flatMap(({ path, command }) => [
    `command ${path}`,
    ...command.options.map((option) => `command ${path} ${option.long}`),
  ]);
}

function serviceLines(): string[] {
  const names = (shape: Shape): string[] => (shape.fields ?? []).map(({ name }) => name);
  return builtinServices.flatMap(({ name, signature }) => [
    `service ${name}`,
    ...names(signature.input).map((field) => `service ${name} in ${field}`),
    ...names(signature.output).map((field) => `service ${name} out ${field}`),
  ]);
}

function schemaLines(): string[] {
  return globSync(join(projectRoot, "libs/packages/schema/generated/*.json")).flatMap((file) => {
    const words: string[] = [];
    JSON.parse(readFileSync(file, "utf8"), (key, value: unknown) => {
      if (key === "properties") words.push(...Object.keys(value as object).map((name) => `key ${name}`));
      if (key === "enum" || key === "const") words.push(...[value].flat().map((word) => `value ${word}`));
      return value;
    });
    return words.map((word) => `yaml ${basename(file, ".schema.json")} ${word}`);
  });
}

function exportLines(specifier: string, exports: object): string[] {
  return Object.entries(exports).flatMap(([name, value]: [string, { prototype?: object }]) => {
    const members = [value, value.prototype ?? {}]
      .flatMap((owner) => Object.getOwnPropertyNames(owner))
      .filter((member) => !["constructor", "length", "name", "prototype"].includes(member));
    return [name, ...members.map((member) => `${name}.${member}`)].map(
      (path) => `export ${specifier} ${path}`,
    );
  });
}

async function javaClientLines(): Promise<string[]> {
  using folder = tempFolder({ "client.jar": await buildClientJar() });
  const jar = join(folder.path, "client.jar");
  const run = (command: string, ...args: string[]): string =>
    execFileSync(command, args, { encoding: "utf8" });
  const classes =
    run("jar", "--list", "--file", jar).match(/^com\/wm\/app\/b2b\/client\/\w+(?=\.class)/gm) ?? [];
  return run("javap", "-public", "-cp", jar, ...classes)
    .split(/^}$/m)
    .flatMap((text) => {
      const owner = /class \S+\.(\w+)/.exec(text)?.[1];
      return (text.match(/(?<=^ {2}public ).*\)/gm) ?? []).map((member) => `java ${owner} ${member}`);
    });
}
