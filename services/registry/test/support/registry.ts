import { fixedCatalog } from "@millrace/contracts";
import { silentLog } from "@millrace/core";
import { createCatalog } from "@millrace/packages";
import { localBus, readSettings } from "@millrace/platform";
import { openDatabase } from "@millrace/platform/postgres";
import { registrySettings, startRegistry } from "@millrace/registry";
import { followRegistry } from "@millrace/replica";
import { onTestFinished } from "vitest";
import { zipOf } from "./zip.ts";

export const by = "tester";

export const noFolders = fixedCatalog(createCatalog([], "none"));

/** A package with the one flow `<name in lower case>:version`, whose comment tells its versions apart. */
export function packageFiles(name, label, more = {}) {
  const files = { [`ns/${name.toLowerCase()}/version.yaml`]: `# ${label}\nsteps: []`, ...more };
  return Object.fromEntries(Object.entries(files).map(([path, text]) => [`${name}/${path}`, text]));
}

export function labelIn(catalog, name) {
  return catalog.node(`${name.toLowerCase()}:version`)?.comment;
}

/** A registry that lasts as long as the test. */
export async function openTestRegistry(url, { settings = {}, ...given } = {}) {
  const database = openDatabase(url, { log: silentLog });
  onTestFinished(() => database[Symbol.asyncDispose]());
  const [shown, logged] = [[], []];
  const record = (...line) => logged.push(line);
  const parts = {
    database,
    bus: localBus(),
    log: { ...silentLog, info: record, warn: record, error: record },
    folders: noFolders,
    check: () => [],
    localKey: () => "the local key",
    showPassword: (password) => shown.push(password),
    ...given,
  };
  const registry = await startRegistry({ ...readSettings(registrySettings, {}), ...settings }, parts);
  return {
    ...parts,
    registry,
    shown,
    logged,
    deploy: async (files, options) => registry.deploy({ archive: await zipOf(files), by, ...options }),
    async follow(changes) {
      const replica = await followRegistry({
        ...parts,
        registry,
        variables: {},
        pollMs: 3_600_000,
        ...changes,
      });
      onTestFinished(() => replica[Symbol.asyncDispose]());
      return replica;
    },
  };
}
