import { globSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { silentLog } from "@millrace/core";
import { openDatabase } from "@millrace/platform/postgres";
import { testPostgres } from "@millrace/testing";
import { describe, expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { send, serverOn } from "../releases/exchanges.ts";
import { publicSurface } from "../releases/surface.ts";
import { projectRoot } from "../support/command.ts";

const folder = join(projectRoot, "e2e/releases");
const releases = globSync("*/surface.txt", { cwd: folder }).map(dirname);

test("this version has been recorded", () => {
  expect(releases).toContain(manifest.version);
});

describe.each(releases)("release %s", (release) => {
  const read = (name) => readFileSync(join(folder, release, name), "utf8");

  test("has no flag, route, service, key or export that is gone", async () => {
    const recorded = new Set(read("surface.txt").trimEnd().split("\n"));
    expect([...recorded.difference(new Set(await publicSurface()))]).toEqual([]);
  });

  test("left a database whose packages, users, secrets and jobs answer as they did", async () => {
    await using postgres = await testPostgres();
    const url = await postgres.freshDatabase();
    await using database = openDatabase(url, { log: silentLog });
    await database.query(read("database.sql"));

    await using server = await serverOn(url);
    for (const { request, reply } of JSON.parse(read("exchanges.json"))) {
      expect(await send(server, request), request.path).toMatchObject(reply);
    }
  });
});
