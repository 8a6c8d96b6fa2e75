import { randomUUID } from "node:crypto";
import {
  configurationCapability,
  deliveryErrorTypes,
  jobsCapability,
  resultOf,
  type Submission,
  TRANSACTION_STATUSES,
  type Transaction,
  variableFor,
} from "@millrace/contracts";
import { problemOf } from "@millrace/core";
import { defineService, type Frame, field, type InputOf, serviceError } from "@millrace/flow";
import { DataRecord } from "@millrace/values";
import { optional, setting } from "../support/parameters.ts";
import { askJobs } from "./job-manager.ts";

const WAIT_MS = 10_000;

const tid = field.string("From `pub.remote.gd:start`.");
const request = {
  tid,
  service: field.string("The service to run on the other server."),
  inputs: field.record("Its inputs.", optional),
};
const results = field.record("The pipeline that the service left.");

export const guaranteedServices = [
  defineService({
    name: "pub.remote.gd:start",
    summary: "Opens a transaction for guaranteed delivery to another Millrace.",
    notes:
      "The request is kept as a job on this server until the other has run it. Only the user who started a transaction, or an administrator, may use it.",
    input: {
      alias: field.string("The other server, whose URL is in `MILLRACE_REMOTE_<ALIAS>`."),
      ttl: field.integer("Minutes to live. 0 or nothing stands for `MILLRACE_TX_TTL_SECONDS`.", {
        default: 0,
        min: 0,
      }),
      retries: field.integer("The most retries, or 0 for no limit.", { default: 0, min: 0 }),
      followtid: setting("The transaction that must be DONE before this one is sent."),
    },
    output: { tid: field.string("Names the transaction.") },
    async run({ alias, ttl, retries, followtid }, caller) {
      caller.need(jobsCapability);
      if (!caller.need(configurationCapability).alias("remote", alias)) {
        throw serviceError(`the alias "${alias}" has no URL: set ${variableFor("remote", alias)}`);
      }
      const terms = {
        remote: alias,
        ttlSeconds: ttl * 60 || undefined,
        retries: retries || undefined,
        follows: followtid,
      };
      const start = { ...terms, ...referenceTo(randomUUID(), caller) };
      return askJobs(caller, (jobs, options) => jobs.start(start, options));
    },
  }),
  defineService({
    name: "pub.remote.gd:invoke",
    summary: "Runs a service on the other server under a transaction, and waits for its results.",
    input: request,
    output: { results },
    async run(input, caller) {
      return {
        results: resultsOf(
          await askJobs(caller, (jobs, options) => jobs.invoke(submissionOf(input, caller), options)),
        ),
      };
    },
  }),
  defineService({
    name: "pub.remote.gd:submit",
    summary: "Commits a request under a transaction, and returns without waiting for it to run.",
    input: request,
    output: {},
    run: submit,
  }),
  defineService({
    name: "pub.remote.gd:send",
    summary: "Commits a one-way request under a transaction, which need not be ended.",
    notes: "The job stays visible to `millrace jobs` for as long as any other.",
    input: request,
    output: {},
    run: submit,
  }),
  defineService({
    name: "pub.remote.gd:retrieve",
    summary: "Gets the results of a transaction, or fails as its service did.",
    input: { tid, block: field.boolean("Wait for the results.", { default: true }) },
    output: { results: field.record("The pipeline that the service left, or null if it has not finished.") },
    async run({ tid, block }, caller) {
      const question = { ...referenceTo(tid, caller), waitMs: block ? WAIT_MS : 0 };
      for (;;) {
        const transaction = await askJobs(caller, (jobs, options) => jobs.retrieve(question, options));
        if (transaction.status === "DONE" || transaction.status === "FAILED")
          return { results: resultsOf(transaction) };
        if (!block) return { results: null };
        if (transaction.service === undefined) {
          throw serviceError(
            `nothing was submitted under the transaction ${tid}`,
            deliveryErrorTypes.illegalRequest,
          );
        }
      }
    },
  }),
  defineService({
    name: "pub.remote.gd:getStatus",
    summary: "Tells how far a transaction has got.",
    input: { tid },
    output: {
      status: field.choice("`PENDING` from submission until the outcome. `UNKNOWN` once it is ended.", [
        ...TRANSACTION_STATUSES,
        "UNKNOWN",
      ]),
    },
    async run({ tid }, caller) {
      try {
        const { status, service } = await askJobs(caller, (jobs, options) =>
          jobs.retrieve(referenceTo(tid, caller), options),
        );
        return { status: status === "NEW" && service !== undefined ? "PENDING" : status };
      } catch (error) {
        if (problemOf(error).code === "NOT_FOUND") return { status: "UNKNOWN" } as const;
        throw error;
      }
    },
  }),
  defineService({
    name: "pub.remote.gd:restart",
    summary: "Gives a FAILED transaction its time and its retries anew.",
    input: { tid },
    output: {},
    async run({ tid }, caller) {
      await askJobs(caller, (jobs, options) => jobs.restart(referenceTo(tid, caller), options));
    },
  }),
  defineService({
    name: "pub.remote.gd:end",
    summary: "Ends a transaction, which drops its request and its results.",
    notes: "A request that has not been delivered yet is withdrawn.",
    input: { tid },
    output: {},
    run: ({ tid }, caller) => askJobs(caller, (jobs, options) => jobs.end(referenceTo(tid, caller), options)),
  }),
];

function referenceTo(tid: string, { execution }: Frame) {
  return { tid, caller: execution.caller };
}

function submissionOf({ tid, service, inputs }: InputOf<typeof request>, { execution }: Frame): Submission {
  return { tid, invocation: { service, caller: execution.caller, input: inputs } };
}

async function submit(input: InputOf<typeof request>, caller: Frame): Promise<void> {
  const transaction = await askJobs(caller, (jobs, options) =>
    jobs.submit(submissionOf(input, caller), options),
  );
  // Otherwise a request under a transaction that has expired would pass for accepted.
  if (transaction.status === "FAILED") resultOf(transaction);
}

function resultsOf(transaction: Transaction): DataRecord {
  return resultOf(transaction).pipeline ?? new DataRecord();
}
