import { spawn } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { freePort, tempFolder } from "@millrace/testing";
import { expect } from "vitest";
import { projectRoot, type Running, watched } from "./command.ts";
import { untilReady } from "./server.ts";

const FILE = /^\w+ title="(.+)"$/;
const SERVER = /^make run$| &$/;

/**
 * Does what a page tells its reader to: writes each block that has a title as that file, and runs each `$` line
 * of a console block. The output must be as shown, where … stands for anything. Returns how many commands ran.
 */
export async function followPage(page: string, cwd: string): Promise<number> {
  await using opened = new AsyncDisposableStack();
  const port = await freePort(2);
  const url = `http://127.0.0.1:${port}`;
  const settings = [
    `export PATH='${join(projectRoot, "node_modules/.bin")}':"$PATH"`,
    `export MILLRACE_PORT=${port} MILLRACE_URL=${url} MILLRACE_DATA='${opened.use(tempFolder()).path}'`,
    `export MILLRACE_GLOBAL_DISPATCH_WAREHOUSE=${url}/invoke/warehouse/receive`,
  ];
  const shell = (line: string): Running =>
    watched(spawn("bash", ["-c", [...settings, line].join("\n")], { cwd, detached: true }));

  async function serve(line: string): Promise<void> {
    const running = shell(line);
    opened.defer(async () => {
      // Its whole group, as Ctrl-C would.
      if (running.process.exitCode === null) process.kill(-(running.process.pid as number));
      await running.finished;
    });
    await untilReady(url, running);
  }

  async function run(line: string, shown: string): Promise<void> {
    const running = shell(line.replaceAll("localhost:5555", url).replace(/^curl/, "curl --silent"));
    expect((await running.finished).code, running.output()).toBe(0);
    const pattern = shown.split("…").map(RegExp.escape).join(".*");
    expect(running.output().trim(), line).toMatch(new RegExp(`^${pattern}$`, "s"));
  }

  let commands = 0;
  const text = readFileSync(join(projectRoot, page), "utf8");
  for (const [, heading = "", body = ""] of text.matchAll(/^```([^\n]+)\n(.*?)^```$/gms)) {
    const file = FILE.exec(heading)?.[1];
    if (file) {
      mkdirSync(dirname(join(cwd, file)), { recursive: true });
      writeFileSync(join(cwd, file), body);
    }
    for (const entry of heading === "console" ? body.split(/^\$ /m).slice(1) : []) {
      const [line = "", ...shown] = entry.trimEnd().split("\n");
      if (line.startsWith("export ")) settings.push(line);
      else if (SERVER.test(line)) await serve(line.replace(/ &$/, ""));
      else await run(line, shown.join("\n"));
      commands++;
    }
  }
  return commands;
}
