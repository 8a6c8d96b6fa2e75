import { catalogCapability, serverCapability } from "@millrace/contracts";
import { defineService, type Frame, field, serviceError } from "@millrace/flow";
import { isServiceNode, type Package } from "@millrace/packages";
import { optional } from "../support/parameters.ts";
import { changeRegistry } from "./change.ts";

const packageInput = { package: field.string("The package's name.") };
const enabled = field.boolean("Whether it is in use.");

function findPackage(caller: Frame, name: string): Package | undefined {
  const catalog = caller.need(catalogCapability);
  return catalog.package(name) ?? catalog.candidates.find((candidate) => candidate.name === name);
}

/** With those that an administrator has disabled, which the catalog knows nothing of. */
async function packageNames({ execution: { environment } }: Frame): Promise<string[]> {
  const release = await environment.capabilities.find(serverCapability)?.registry.release({});
  const names = environment.capabilities.need(catalogCapability).candidates.map(({ name }) => name);
  return [...new Set([...names, ...(release?.disabled ?? [])])].sort();
}

const isInUse = (caller: Frame, name: string): boolean =>
  caller.need(catalogCapability).package(name) !== undefined;

const packageList = defineService({
  name: "wm.server.packages:packageList",
  summary: "Lists the packages.",
  input: {},
  output: {
    packages: field.recordListOf("Sorted by name.", {
      name: field.string("Its name."),
      enabled,
      systemPkg: field.boolean("Always false: the built-ins are in no package."),
    }),
  },
  async run(_input, caller) {
    const names = await packageNames(caller);
    return {
      packages: names.map((name) => ({ name, enabled: isInUse(caller, name), systemPkg: false })),
    };
  },
});

const getPackageStatus = defineService({
  name: "wm.server.packages:getPackageStatus",
  summary: "Tells whether a package is there and in use.",
  input: packageInput,
  output: { exists: field.boolean("Whether it is there."), enabled },
  examples: [{ input: { package: "Billing" }, output: { exists: "false", enabled: "false" } }],
  run: async (input, caller) => ({
    exists: (await packageNames(caller)).includes(input.package),
    enabled: isInUse(caller, input.package),
  }),
});

const packageInfo = defineService({
  name: "wm.server.packages:packageInfo",
  summary: "Describes a package.",
  notes: "It has none of the vendor's outputs on builds, patches, licence keys and replication.",
  input: packageInput,
  output: {
    version: field.string("From its manifest.", optional),
    description: field.string("From its manifest.", optional),
    services: field.stringList("Those that load."),
    notLoaded: field.stringList("The nodes that do not."),
    loadok: field.integer("How many nodes load."),
    loaderr: field.integer("How many do not."),
    startupServices: field.stringList("Its startup services."),
    shutdownServices: field.stringList("Its shutdown services."),
    predecessors: field.stringList("The packages that it requires."),
    successors: field.stringList("The packages that require it."),
  },
  run(input, caller) {
    const found = findPackage(caller, input.package);
    if (!found) throw serviceError(`there is no package named "${input.package}", or it is disabled`);
    const { version, description, startup, shutdown, requires } = found.settings;
    const names = found.nodeNames();
    const notLoaded = names.filter((name) => found.node(name)?.kind === "broken");
    const { candidates } = caller.need(catalogCapability);
    return {
      version,
      description,
      services: names.filter((name) => isServiceNode(found.node(name))),
      notLoaded,
      loadok: names.length - notLoaded.length,
      loaderr: notLoaded.length,
      startupServices: startup,
      shutdownServices: shutdown,
      predecessors: Object.keys(requires),
      successors: candidates
        .filter(({ settings }) => Object.hasOwn(settings.requires, found.name))
        .map(({ name }) => name),
    };
  },
});

const switches = (
  [
    ["enable", "Takes a disabled package into use again, on all replicas."],
    ["disable", "Takes a package out of use on all replicas. Calls that are running finish."],
  ] as const
).map(([verb, summary]) =>
  defineService({
    name: `pub.packages:${verb}Package`,
    summary,
    input: packageInput,
    output: { message: field.string("What was done.") },
    async run({ package: name }, caller) {
      if (!(await packageNames(caller)).includes(name))
        throw serviceError(`there is no package named "${name}"`);
      if (verb === "enable" && findPackage(caller, name)?.settings.enabled === false) {
        throw serviceError(`the package ${name} is disabled by its own settings`);
      }
      await changeRegistry(caller, (registry, by) =>
        registry.setEnabled({ name, enabled: verb === "enable", by }),
      );
      return { message: `Package ${name} is ${verb}d` };
    },
  }),
);

export const packageServices = [packageList, getPackageStatus, packageInfo, ...switches];
