import { existsSync, globSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { projectRoot } from "../support/command.ts";

test("every link in the manual leads to a file, and to a heading in it", () => {
  const read = (file) => readFileSync(file, "utf8").replace(/^```.*?^```$/gms, "");
  const anchorsOf = (file) =>
    Array.from(read(file).matchAll(/^#+ (.*)$/gm), ([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const pages = globSync(["README.md", "examples/README.md", "docs/**/*.md"], { cwd: projectRoot });
  const broken = pages.flatMap((page) => {
    const from = join(projectRoot, page);
    const links = read(from)
      .replace(/`[^`\n]*`/g, "")
      .matchAll(/\]\((?!\w+:)([^#)]*)(?:#([^)]+))?\)/g);
    return Array.from(links).flatMap(([link, path, anchor]) => {
      const target = path ? join(dirname(from), path) : from;
      return existsSync(target) && (!anchor || anchorsOf(target).includes(anchor)) ? [] : `${page} ${link}`;
    });
  });
  expect(pages.length).toBeGreaterThan(20);
  expect(broken).toEqual([]);
});
