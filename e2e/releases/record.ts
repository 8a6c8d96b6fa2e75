// Writes e2e/releases/VERSION: the public surface, a stored database, and what a server answers from it.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { eventually, testPostgres } from "@millrace/testing";
import manifest from "../../package.json" with { type: "json" };
import { millrace, projectRoot } from "../support/command.ts";
import { ADMIN_PASSWORD, basicLogin, type TestServer } from "../support/server.ts";
import { dumpDatabase } from "./dump.ts";
import { type Exchange, type Request, send, serverOn } from "./exchanges.ts";
import { publicSurface } from "./surface.ts";

const DECADES_SECONDS = 30 * 365 * 86_400;
const QUOTE = "/invoke/mill.orders/quote";
const partner = { authorization: basicLogin("bakery", "sourdough") };
const order = {
  method: "POST",
  headers: { ...partner, "content-type": "text/xml", accept: "text/xml" },
  body: readFileSync(join(projectRoot, "examples/order.xml"), "utf8"),
};
const keyedOrder = { ...order, path: QUOTE, headers: { ...order.headers, "idempotency-key": "PO-1042" } };

await using postgres = await testPostgres();
const databaseUrl = await postgres.freshDatabase();
const jobs = await withServer(async (server) => {
  await storeSettings(server);
  return storeJobs(server);
});
const dump = await dumpDatabase(databaseUrl);
const exchanges = await withServer((server) => converse(server, jobs));

const folder = join(import.meta.dirname, manifest.version);
mkdirSync(folder, { recursive: true });
writeFileSync(join(folder, "surface.txt"), `${(await publicSurface()).join("\n")}\n`);
writeFileSync(join(folder, "database.sql"), dump);
writeFileSync(join(folder, "exchanges.json"), `${JSON.stringify(exchanges, null, 2)}\n`);

async function withServer<T>(use: (server: TestServer) => Promise<T>): Promise<T> {
  await using server = await serverOn(databaseUrl);
  return await use(server);
}

async function storeSettings({ url }: TestServer): Promise<void> {
  const commands = [
    "deploy examples/Mill --note first",
    "deploy examples/Warehouse",
    "packages disable Warehouse",
    "deploy e2e/packages/Rest --force",
    "users add bakery --group Partners --new-password sourdough",
    "users acl set Ordering --allow Partners --deny Suspended",
    "users acl assign mill.orders Ordering",
    "globals set mill.currency CHF --secret",
    "aliases set db orders postgres://mill:secret@db.example.com/orders",
  ];
  const env = { MILLRACE_URL: url, MILLRACE_ADMIN_PASSWORD: ADMIN_PASSWORD };
  for (const command of commands) {
    const { code, stderr } = await millrace(command.split(" "), { env, cwd: projectRoot });
    if (code !== 0) throw new Error(`millrace ${command}: ${stderr}`);
  }
}

type Jobs = Readonly<Record<"done" | "refused" | "expired" | "open" | "waiting", string>>;

/** A job in each state that lasts. */
async function storeJobs(server: TestServer): Promise<Jobs> {
  async function start(terms: object): Promise<string> {
    const headers = { ...partner, "content-type": "application/json" };
    const body = JSON.stringify({ ttlSeconds: DECADES_SECONDS, ...terms });
    const reply = await send(server, { method: "POST", path: "/tx", headers, body });
    if (reply.status !== 201) throw new Error(JSON.stringify(reply));
    return (reply.body as { tid: string }).tid;
  }
  const [done, refused, expired, open] = [
    await start({}),
    await start({}),
    await start({ ttlSeconds: 1 }),
    await start({}),
  ];
  const waiting = await start({ follows: open });
  await send(server, keyedOrder);
  await send(server, { ...order, path: `/tx/${done}${QUOTE}` });
  await send(server, { ...order, path: `/tx/${refused}${QUOTE}`, body: order.body.replace("RYE", "OAT") });
  const later = { ...order.headers, prefer: "respond-async" };
  await send(server, { ...order, path: `/tx/${waiting}${QUOTE}`, headers: later });
  await eventually(async () => (await (await server.fetch(`/tx/${expired}`)).text()).includes("FAILED"));
  return { done, refused, expired, open, waiting };
}

async function converse(server: TestServer, jobs: Jobs): Promise<Exchange[]> {
  const get = (path: string): Request => ({ path });
  const stored = ["users", "acls", "assignments", "aliases", "globals", "packages", "packages/Mill/versions"];
  const lasting: Request[] = [
    ...stored.map((list) => get(`/admin/${list}`)),
    ...Object.values(jobs).flatMap((tid) => [
      get(`/admin/jobs/${tid}`),
      { path: `/tx/${tid}`, headers: partner },
    ]),
    keyedOrder,
    { ...order, path: `/tx/${jobs.open}${QUOTE}` },
    { ...order, path: `/tx/${jobs.waiting}${QUOTE}` },
    get("/invoke/mill.catalog:price?sku=RYE-25&qty=4"),
    get("/Mill/?sku=RYE-25&qty=4"),
    get("/rest/rest/topics/7"),
    get("/healthz"),
    get("/readyz"),
  ];
  const changing: Request[] = [
    { ...keyedOrder, body: "<order/>" },
    { ...order, path: QUOTE, headers: { ...order.headers, authorization: "" } },
    { method: "DELETE", path: `/tx/${jobs.done}`, headers: partner },
    ...["/metrics", "/openapi.json", "/studio/"].map(get),
  ];
  const exchanges: Exchange[] = [];
  for (const request of [...lasting, ...changing]) {
    const { status, body } = await send(server, request);
    exchanges.push({ request, reply: lasting.includes(request) ? { status, body } : { status } });
  }
  return exchanges;
}
