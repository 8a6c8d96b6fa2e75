import { startOneProcess, type TestServer } from "../support/server.ts";

export interface Request {
  readonly method?: string;
  readonly path: string;
  readonly headers?: Record<string, string>;
  readonly body?: string;
}

export interface Reply {
  readonly status: number;
  /** Parsed, if it is JSON. */
  readonly body: unknown;
}

/** A reply without a body is one whose body differs from run to run. */
export interface Exchange {
  readonly request: Request;
  readonly reply: Pick<Reply, "status"> & Partial<Reply>;
}

const CENTURY_DAYS = "36500";

/** A server on a recorded database, which keeps its jobs however old the record gets. */
export function serverOn(databaseUrl: string): Promise<TestServer> {
  return startOneProcess({
    env: {
      MILLRACE_DATABASE_URL: databaseUrl,
      MILLRACE_SECRET_KEY: "the key of the recorded releases",
      MILLRACE_NATS_URL: "none",
      MILLRACE_JOB_RETENTION_DAYS: CENTURY_DAYS,
      MILLRACE_FAILED_JOB_RETENTION_DAYS: CENTURY_DAYS,
    },
  });
}

export async function send(server: TestServer, { path, ...init }: Request): Promise<Reply> {
  const response = await server.fetch(path, init);
  const isJson = response.headers.get("content-type")?.includes("json");
  return { status: response.status, body: await (isJson ? response.json() : response.text()) };
}
