import type { MaybePromise } from "@millrace/core";
import type { Command } from "commander";

/** In the order of --help. Each module exports `command`. */
export const commands: Readonly<Record<string, () => Promise<{ command(): MaybePromise<Command> }>>> = {
  init: () => import("./init.ts"),

  serve: () => import("./serve.ts"),

  invoke: () => import("./invoke.ts"),

  generate: () => import("./generate/index.ts"),

  check: () => import("./check.ts"),

  test: () => import("./test/index.ts"),

  record: () => import("./record.ts"),

  convert: () => import("./convert.ts"),

  deploy: () => import("./deploy.ts"),

  rollback: () => import("./rollback.ts"),

  packages: () => import("./packages.ts"),

  jobs: () => import("./jobs.ts"),

  users: () => import("./users.ts"),

  aliases: () => import("./aliases.ts"),

  globals: () => import("./globals.ts"),
};
