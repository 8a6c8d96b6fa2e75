import { jobRecord } from "@millrace/content";
import { TRANSACTION_STATUSES } from "@millrace/contracts";
import { z } from "zod";
import { checked } from "../../http/json-body.ts";
import { operation } from "./operation.ts";

const jobQuery = z.strictObject({
  status: z.string().toUpperCase().pipe(z.enum(TRANSACTION_STATUSES)).optional(),
  service: z.string().optional(),
  owner: z.string().optional(),
  errors: z.stringbool().optional(),
  limit: z.coerce.number().optional(),
  after: z.string().optional(),
});

export const jobOperations = [
  operation("GET /admin/jobs", ({ jobs, caller, exchange, options }) => {
    const query = checked(Object.fromEntries(new URLSearchParams(exchange.query)), jobQuery, "the query");
    return jobs.listJobs({ ...query, caller }, options);
  }),

  operation("GET /admin/jobs/{tid}", async ({ jobs, caller, path, options }) =>
    jobRecord(await jobs.showJob({ ...path, caller }, options)),
  ),

  operation("POST /admin/jobs/{tid}/retry", async ({ jobs, caller, path, options }) =>
    jobRecord(await jobs.retryJob({ ...path, caller }, options)),
  ),

  operation("POST /admin/jobs/{tid}/cancel", async ({ jobs, caller, path, options }) =>
    jobRecord(await jobs.cancelJob({ ...path, caller }, options)),
  ),
];
