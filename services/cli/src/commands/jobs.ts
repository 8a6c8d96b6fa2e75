import type { AuditEntry, JobPage, JobSummary } from "@millrace/contracts";
import type { Command } from "commander";
import { type AdminClient, adminCommand, commandGroup, formatTable } from "../admin.ts";
import { askServer } from "../remote.ts";

interface ShownJob extends JobSummary {
  readonly error?: { readonly $error: string };
  readonly request?: unknown;
  readonly result?: unknown;
  readonly audit: readonly AuditEntry[];
}

const JSON_FLAG = { "--json": "Print JSON" };

export function command(): Command {
  const examples = ["millrace jobs --errors", "millrace jobs show TID", "millrace jobs retry TID"];
  return commandGroup("jobs", "List, show, retry and cancel a server's jobs", examples, [
    adminCommand({
      usage: "list",
      summary: "List jobs, newest first",
      examples: ["millrace jobs list --status FAILED --service 'shop.*'"],
      flags: {
        "--status <status>": "NEW, PENDING, DONE or FAILED",
        "--service <name>": "Only this service; * stands for any text",
        "--owner <user>": "Only this user's",
        "--errors": "Only jobs that failed, whose service failed, or that are being retried",
        "--limit <count>": "At most so many (default: 50)",
        "--after <cursor>": "The page after an earlier one",
        ...JSON_FLAG,
      },
      run: list,
    }),
    adminCommand<{ json?: boolean }>({
      usage: "show <tid>",
      summary: "Show a job with its request, its outcome and its audit trail",
      examples: ["millrace jobs show TID"],
      flags: JSON_FLAG,
      async run({ settings }, [tid = ""], { json }) {
        const text = await (await askServer(settings, `/admin/jobs/${encodeURIComponent(tid)}`)).text();
        console.log(json ? text.trim() : describe(JSON.parse(text)));
      },
    }),
    adminCommand({
      usage: "retry <tid...>",
      summary: "Restart a FAILED job, or run a copy of one whose service failed",
      examples: ["millrace jobs retry TID"],
      async run(server, tids) {
        for (const tid of tids) {
          const job = await server.ask<ShownJob>("POST", ["jobs", tid, "retry"]);
          console.log(job.tid === tid.toLowerCase() ? `${tid}: restarted` : `${tid}: copied to ${job.tid}`);
        }
      },
    }),
    adminCommand({
      usage: "cancel <tid...>",
      summary: "Stop a job, and let those that follow it go ahead",
      examples: ["millrace jobs cancel TID"],
      async run(server, tids) {
        for (const tid of tids) {
          await server.ask("POST", ["jobs", tid, "cancel"]);
          console.log(`${tid}: cancelled`);
        }
      },
    }),
  ]);
}

async function list(
  { settings }: AdminClient,
  _: string[],
  flags: Record<string, string | true>,
): Promise<void> {
  const filters = ["status", "service", "owner", "errors", "limit", "after"].filter((name) => name in flags);
  const query = new URLSearchParams(filters.map((name): [string, string] => [name, `${flags[name]}`]));
  const page = (await (await askServer(settings, `/admin/jobs?${query}`)).json()) as JobPage;
  if (flags.json) return console.log(JSON.stringify(page, undefined, 2));
  console.log(
    formatTable(page.jobs, {
      TID: ({ tid }) => tid,
      STATUS: stateOf,
      SERVICE: ({ service }) => service,
      OWNER: ({ owner }) => owner,
      ATTEMPTS: ({ attempts }) => attempts,
      CREATED: ({ createdAt }) => createdAt.replace(/\.\d+/, ""),
      ERROR: ({ lastError }) => lastError?.slice(0, 60),
    }),
  );
  if (page.next) console.error(`There are more: add --after ${page.next}`);
}

function stateOf({ status, reason, blocked, lastError }: JobSummary): string {
  const note =
    reason ?? (blocked ? "blocked" : status === "DONE" && lastError !== undefined ? "error" : undefined);
  return note ? `${status} (${note})` : status;
}

function describe(job: ShownJob): string {
  const { tid, service, owner, origin, attempts, follows, expiresAt, error, lastError, request, result } =
    job;
  const facts = Object.entries({
    ...{ tid, status: stateOf(job), service, owner, origin, attempts, follows, expires: expiresAt },
    error: error?.$error ?? lastError,
    request: JSON.stringify(request),
    result: JSON.stringify(result),
  });
  const lines = facts.flatMap(([name, fact]) =>
    fact === undefined ? [] : `${name.padEnd(9)} ${`${fact}`.replace(/\p{Cc}/gu, " ")}`,
  );
  const trail = formatTable(job.audit, {
    AT: ({ at }) => at,
    EVENT: ({ event }) => event,
    ATTEMPT: ({ attempt }) => attempt,
    BY: ({ actor }) => actor,
    DETAIL: ({ detail }) => detail,
  });
  return `${lines.join("\n")}\n\n${trail}`;
}
