import { catalogCapability, configurationCapability } from "@millrace/contracts";
import { defineService, type Frame, field, serviceError } from "@millrace/flow";
import { optional, setting } from "../support/parameters.ts";

const MASK = "*****";

const key = field.string("The variable's name.");
const value = field.string("Its value.");
const isSecure = field.boolean(
  "Whether it is secret: never listed, and masked in errors and logs.",
  optional,
);

const lookUp = (caller: Frame, name: string): string | undefined =>
  caller.execution.environment.globals(name);

function existing(caller: Frame, name: string): string {
  const found = lookUp(caller, name);
  if (found === undefined) throw serviceError(`there is no global variable named "${name}"`);
  return found;
}

const list = defineService({
  name: "wm.server.globalvariables:listGlobalVariables",
  summary: "Lists the global variables that the server stores or a package brings.",
  notes:
    "One that exists only as `MILLRACE_GLOBAL_*` is not listed, as that spelling does not give its name.",
  input: { packageName: setting("Leaves out those that only other packages bring.") },
  output: {
    globalVariables: field.recordListOf("Sorted by name. A secret value is masked.", {
      key,
      value,
      isSecure,
    }),
  },
  run({ packageName }, caller) {
    const configuration = caller.need(configurationCapability);
    const defaults = caller
      .need(catalogCapability)
      .packages.filter(({ name }) => name === (packageName ?? name))
      .flatMap(({ settings }) => Object.keys(settings.globals));
    const names = [...new Set([...configuration.globalNames(), ...defaults])].sort();
    const globalVariables = names.map((name) => {
      const isSecret = configuration.isSecret(name);
      return { key: name, value: isSecret ? MASK : existing(caller, name), isSecure: isSecret };
    });
    return { globalVariables };
  },
});

const getValue = defineService({
  name: "wm.server.globalvariables:getGlobalVariableValue",
  summary: "Reads a global variable, and fails if there is none.",
  input: { key },
  output: { value },
  examples: [{ input: { key: "partner.url" }, error: 'there is no global variable named "partner.url"' }],
  run: (input, caller) => ({ value: existing(caller, input.key) }),
});

const getOrDefault = defineService({
  name: "pub.globalVariable:getGlobalVariable",
  summary: "Reads a global variable that may not exist.",
  input: { key, defaultValue: field.string("For a variable that does not exist.", optional) },
  output: { value: field.string("Null if there is neither a variable nor a default."), isSecure },
  examples: [
    { input: { key: "batch.size", defaultValue: "50" }, output: { value: "50", isSecure: "false" } },
  ],
  run: (input, caller) => ({
    value: lookUp(caller, input.key) ?? input.defaultValue ?? null,
    isSecure: caller.need(configurationCapability).isSecret(input.key),
  }),
});

const add = defineService({
  name: "wm.server.globalvariables:addGlobalVariable",
  summary: "Stores a new global variable, and fails if the server stores one of that name.",
  notes: "All replicas and all packages see it, and it outlasts a restart.",
  input: { key, value, isSecure },
  output: {},
  run(input, caller) {
    const configuration = caller.need(configurationCapability);
    if (configuration.globalNames().includes(input.key)) {
      throw serviceError(`the global variable "${input.key}" already exists`);
    }
    return configuration.setGlobal(input.key, input.value, { secret: input.isSecure });
  },
});

const edit = defineService({
  name: "wm.server.globalvariables:editGlobalVariable",
  summary: "Changes a global variable, and fails if there is none.",
  notes: "Without `isSecure`, a secret stays secret.",
  input: { key, value, isSecure },
  output: {},
  run(input, caller) {
    const configuration = caller.need(configurationCapability);
    existing(caller, input.key);
    const secret = input.isSecure ?? configuration.isSecret(input.key);
    return configuration.setGlobal(input.key, input.value, { secret });
  },
});

const remove = defineService({
  name: "wm.server.globalvariables:removeGlobalVariable",
  summary: "Removes a stored global variable, if there is one. A package's default then applies again.",
  input: { key },
  output: {},
  run: (input, caller) => caller.need(configurationCapability).setGlobal(input.key, undefined),
});

export const globalServices = [list, getValue, getOrDefault, add, edit, remove];
