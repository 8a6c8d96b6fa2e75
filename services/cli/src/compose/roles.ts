import { linkSettings, type SettingsOf, setting, variableOf } from "@millrace/platform";
import { UsageError } from "../command-line.ts";

export const ROLES = ["gateway", "engine", "registry", "worker", "renderer", "jobs"] as const;

export type Role = (typeof ROLES)[number];

/** Every role but the gateway, which only clients call. */
export type Callee = Exclude<Role, "gateway">;

/** Who calls whom. The chart's network policies allow just this. */
export const CALLEES: Readonly<Record<Role, readonly Callee[]>> = {
  gateway: ["registry", "engine", "worker", "renderer", "jobs"],
  engine: ["registry", "worker", "renderer", "jobs"],
  registry: [],
  // Threads that Java services start make calls of their own, and SQL may be a template.
  worker: ["registry", "engine", "renderer"],
  renderer: ["registry", "engine"],
  jobs: ["registry", "engine"],
};

const addressOf = (role: Callee) =>
  setting.list(
    `With --role: the gRPC port of the ${role} service; a name may have many addresses`,
    "host:port",
  );

export const roleSettings = {
  role: setting.choice("Run only one service", ROLES, undefined),
  registryAddress: addressOf("registry"),
  engineAddress: addressOf("engine"),
  workerAddress: addressOf("worker"),
  rendererAddress: addressOf("renderer"),
  jobsAddress: addressOf("jobs"),
  ...linkSettings,
};

export type RoleSettings = SettingsOf<typeof roleSettings>;

/** One process makes these for itself, but separate ones would each make their own. */
const SHARED: Partial<Record<Role, readonly string[]>> = {
  registry: ["databaseUrl", "secretKey"],
  jobs: ["databaseUrl"],
};

/** Names at once every setting that a role cannot do without. */
export function requireRoleSettings(role: Role, settings: Readonly<Record<string, unknown>>): void {
  if (settings.processes !== 1)
    throw new UsageError("--role runs one process", "start more replicas of the role");
  const addresses = CALLEES[role].map((callee) => `${callee}Address`);
  const needed = ["clusterSecret", ...addresses, "natsUrl", ...(SHARED[role] ?? [])];
  const missing = needed.filter((key) => String(settings[key] ?? "") === "").map(variableOf);
  if (missing.length === 0) return;
  throw new UsageError(
    `--role ${role} needs ${new Intl.ListFormat("en-GB").format(missing)}`,
    "the Helm chart and `make cluster` set these for all six roles",
  );
}
