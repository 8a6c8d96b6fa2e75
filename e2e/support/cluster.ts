import { randomBytes } from "node:crypto";
import { CALLEES, ROLES, type Role } from "@millrace/cli/roles";
import { eventually, freePort, type ServerControl, testNats, testPostgres } from "@millrace/testing";
import { Replica } from "./replica.ts";
import { ADMIN_PASSWORD, clientOf, type ServerOptions, startOneProcess, type TestServer } from "./server.ts";

export interface ClusterOptions extends ServerOptions {
  /** One of each, unless it says otherwise. */
  readonly replicas?: Partial<Record<Role, number>>;
  /** Of the first process, a gateway. Each takes two ports. */
  readonly port?: number;
}

export interface Cluster extends TestServer {
  readonly processes: readonly Replica[];
  /** The variables that every process has. */
  readonly env: Readonly<Record<string, string | undefined>>;
  /** Absent if the variables named one. */
  readonly postgres?: ServerControl;
  readonly nats?: ServerControl;
  replica(role: Role, index?: number): Replica;
  /** Waits until each process that is up is linked to every one that it calls, as after a restart. */
  linked(): Promise<void>;
}

/** The six services as processes, on a Postgres and a NATS of their own. */
export async function startSixProcesses(options: ClusterOptions = {}): Promise<Cluster> {
  await using opened = new AsyncDisposableStack();
  const postgres = options.env?.MILLRACE_DATABASE_URL ? undefined : opened.use(await testPostgres());
  const nats = options.env?.MILLRACE_NATS_URL ? undefined : opened.use(await testNats());
  const roles = ROLES.flatMap((role) => Array<Role>(options.replicas?.[role] ?? 1).fill(role));
  const firstPort = options.port ?? (await freePort(roles.length * 2));
  const places = roles.map((role, index) => ({ role, port: firstPort + index * 2 }));
  const addresses = CALLEES.gateway.map((callee) => [
    `MILLRACE_${callee.toUpperCase()}_ADDRESS`,
    places.flatMap(({ role, port }) => (role === callee ? `127.0.0.1:${port + 1}` : [])).join(),
  ]);
  const env = {
    MILLRACE_ADMIN_PASSWORD: ADMIN_PASSWORD,
    MILLRACE_CLUSTER_SECRET: randomBytes(16).toString("hex"),
    MILLRACE_SECRET_KEY: randomBytes(16).toString("hex"),
    MILLRACE_DATABASE_URL: postgres?.url,
    MILLRACE_NATS_URL: nats?.url,
    ...Object.fromEntries(addresses),
    ...options.env,
  };
  const shared = [
    ...(options.packages ?? []).flatMap((folder) => ["--packages", folder]),
    ...(options.args ?? []),
  ];
  const processes = places.map(
    ({ role, port }) =>
      new Replica(role, port, ["serve", "--role", role, "--port", `${port}`, ...shared], { ...options, env }),
  );
  opened.defer(() => stopAll(processes));
  const cluster = await clusterOf(processes);
  const kept = opened.move();
  return { ...cluster, env, postgres, nats, [Symbol.asyncDispose]: () => kept.disposeAsync() };
}

/** Waits for processes that were started some other way. */
export async function clusterOf(
  processes: readonly Replica[],
): Promise<Pick<Cluster, "url" | "fetch" | "output" | "processes" | "replica" | "linked">> {
  function replica(role: Role, index = 0): Replica {
    const found = processes.filter((one) => one.role === role)[index];
    if (!found) throw new Error(`there is no ${role} ${index}`);
    return found;
  }

  async function linked(): Promise<void> {
    const up = processes.filter((one) => one.isUp);
    for (const caller of up) {
      for (const callee of CALLEES[caller.role]) {
        const count = up.filter(({ role }) => role === callee).length;
        await eventually(
          async () => ((await caller.metric(`millrace_link_replicas{to="${callee}"}`)) ?? 0) >= count,
        );
      }
    }
  }

  await Promise.all(processes.map((one) => one.ready()));
  await linked();
  const { url } = replica("gateway");
  const output = (): string => processes.map((one) => one.output()).join("");
  return { url, fetch: clientOf(url), output, processes, replica, linked };
}

/** Callers first, so that none has to wait for a service that has gone. */
export async function stopAll(processes: readonly Replica[]): Promise<void> {
  for (const roles of [["gateway", "jobs"], ["engine"], ROLES] as (readonly Role[])[])
    await Promise.all(processes.filter(({ role }) => roles.includes(role)).map((one) => one.stop()));
}

export const DEPLOYMENTS = { "one process": startOneProcess, "six processes": startSixProcesses };

export type Shape = keyof typeof DEPLOYMENTS;
