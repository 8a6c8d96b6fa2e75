import { type Invocation, type Jobs, openAccess, type Result, serverItself } from "@millrace/contracts";
import { type MaybePromise, silentLog } from "@millrace/core";
import { type Catalog, loadCatalog } from "@millrace/packages";
import { localBus, quietTelemetry, readSettings } from "@millrace/platform";
import { type Database, openDatabase } from "@millrace/platform/postgres";
import { type FileContents, type TestPostgres, tempFolder, testPostgres } from "@millrace/testing";
import { afterAll, beforeAll, onTestFinished } from "vitest";
import { type JobSettings, jobSettings, startJobManager } from "../../src/index.ts";

export const caller = serverItself;
export const invocation: Invocation = { service: "shop:order", caller };

export interface TestManager extends Jobs {
  /** Holds back its every statement, as a paused process would, until the function that it returns is called. */
  freeze(): () => void;
  /** How many statements it has sent that have this text. */
  count(text: string): number;
}

type Engine = (invocation: Invocation) => MaybePromise<Result>;

/** Gives a test a fresh database, on which it starts job managers whose engine it plays itself. */
export function jobManagers() {
  let postgres: TestPostgres;
  beforeAll(async () => {
    postgres = await testPostgres();
  });
  afterAll(() => postgres[Symbol.asyncDispose]());

  return async function newDeployment(files: FileContents = {}) {
    const opened = new AsyncDisposableStack();
    onTestFinished(() => opened.disposeAsync());
    const database = opened.use(openDatabase(await postgres.freshDatabase(), { log: silentLog }));
    const folder = opened.use(tempFolder({ "Shop/ns/shop/order.yaml": "steps: []", ...files }));
    const listeners = new Set<(catalog: Catalog) => void>();
    const catalog = {
      current: loadCatalog([folder.path]),
      at: () => catalog.current,
      onChange(listener: (catalog: Catalog) => void) {
        listeners.add(listener);
        return () => listeners.delete(listener);
      },
    };
    const warnings: object[] = [];
    const log = { ...silentLog, warn: (facts: object) => void warnings.push(facts) };
    const shared = { catalog, access: openAccess, bus: localBus(), log };

    async function start(invoke: Engine, changes: Partial<JobSettings> = {}): Promise<TestManager> {
      const statements: string[] = [];
      let thaw: Promise<void> | undefined;
      const watched: Database = {
        ...database,
        async query(statement, values) {
          statements.push(typeof statement === "string" ? statement : statement.text);
          await thaw;
          return database.query(statement, values);
        },
      };
      const settings = { ...readSettings(jobSettings, {}), jobDrainSeconds: 0, ...changes };
      const parts = { ...shared, database: watched, engine: { invoke }, telemetry: quietTelemetry() };
      const { jobs } = opened.use(await startJobManager(settings, parts));
      return {
        ...jobs,
        count: (text) => statements.filter((statement) => statement.includes(text)).length,
        freeze() {
          const { promise, resolve } = Promise.withResolvers<void>();
          thaw = promise;
          opened.defer(resolve);
          return resolve;
        },
      };
    }

    function deploy(changed: FileContents): void {
      folder.write(changed);
      catalog.current = loadCatalog([folder.path]);
      for (const listener of listeners) listener(catalog.current);
    }

    return { start, deploy, database, postgres, warnings };
  };
}
