import { serverCapability } from "@millrace/contracts";
import { defineService, field } from "@millrace/flow";
import { optional, setting, withoutNulls } from "../support/parameters.ts";
import { changeRegistry } from "./change.ts";

const editorAcl = field.unsupported("Only the right to run a service has an ACL of its own.");

const aclAssign = defineService({
  name: "wm.server.access:aclAssign",
  summary: "Gives a service or a folder the ACL that its callers must be in.",
  input: {
    target: field.string("The service or folder."),
    acl: setting("The ACL. Without it, the target inherits one again."),
    check_internal_acls: field.unsupported("Set `enforceAcl` on the service.", ["false"]),
    browseaclgroup: editorAcl,
    readaclgroup: editorAcl,
    writeaclgroup: editorAcl,
  },
  output: { message: field.string("What was done.") },
  async run({ target, acl }, caller) {
    await changeRegistry(caller, (registry, by) => registry.assignAcl({ subject: target, acl, by }));
    return { message: acl ? `${target} has the ACL ${acl}` : `${target} inherits its ACL` };
  },
});

const aclAdd = defineService({
  name: "wm.server.access:aclAdd",
  summary: "Makes an ACL. One that exists keeps its groups, and gains these.",
  input: {
    aclname: field.string("Its name."),
    allowList: field.stringList("The groups that it lets in.", optional),
    denyList: field.stringList("The groups that it keeps out.", optional),
  },
  output: {},
  run: ({ aclname: name, allowList, denyList }, caller) =>
    changeRegistry(caller, async (registry, by) => {
      const known = (await registry.accessRules({})).acls.find((acl) => acl.name === name);
      const allow = [...new Set([...(known?.allow ?? []), ...withoutNulls(allowList)])];
      const deny = [...new Set([...(known?.deny ?? []), ...withoutNulls(denyList)])];
      await registry.putAcl({ name, allow, deny, by });
    }),
});

const isUserExists = defineService({
  name: "wm.server.access:isUserExists",
  summary: "Tells whether the server has a user.",
  input: { name: field.string("The user's name.") },
  output: { result: field.boolean("Whether it has.") },
  async run({ name }, caller) {
    const { users } = await caller.need(serverCapability).registry.accessRules({});
    return { result: users.some((user) => user.name === name) };
  },
});

export const accessServices = [aclAssign, aclAdd, isUserExists];
