import { decodeSample, readSample, recordedRequests, runQuery, suggestQueries } from "@millrace/authoring";
import type { SampleMethods } from "@millrace/authoring/api";
import { problemError } from "@millrace/core";
import type { DataRecord } from "@millrace/values";
import { z } from "zod";
import type { RouteContext } from "../../http/route.ts";
import { invokerFor, type Methods } from "./method.ts";

/** A sample is parsed in the gateway for each query that is typed, so it must stay small. */
const LONGEST_SAMPLE = 4 * 1024 * 1024;
const TOO_LONG = "a sample may have up to 4 MiB";

const text = z.string();
const sample = z.object({ text: text.max(LONGEST_SAMPLE, TOO_LONG) });
const language = z.enum(["WQL", "XQL"]);

export function sampleMethods(context: RouteContext): Methods<SampleMethods> {
  return {
    fetchSample: {
      request: z.object({ url: text }),
      async answer({ url }, asker) {
        const input = { url: url.trim(), method: "get", loadAs: "bytes" };
        return { text: textOfResponse(await invokerFor(context, asker)("pub.client:http", input)) };
      },
    },
    webTapRecording: {
      request: z.object({ clear: z.boolean() }),
      async answer({ clear }, asker) {
        const pipeline = await invokerFor(context, asker)("pub.webtap:getRecording", { clear: `${clear}` });
        return { har: pipeline.getString("har") ?? "" };
      },
    },
    decodeSample: {
      request: z.object({ base64: text }),
      answer: ({ base64 }) => ({ text: decodeSample(Buffer.from(base64, "base64")) }),
    },
    readSample: { request: sample, answer: readSample },
    suggestQueries: {
      request: sample.extend({ node: z.int().nonnegative(), language }),
      answer: suggestQueries,
    },
    runQuery: { request: sample.extend({ query: text, language }), answer: runQuery },
    readRecording: { request: z.object({ har: text }), answer: ({ har }) => recordedRequests(har) },
  };
}

function textOfResponse(pipeline: DataRecord): string {
  const header = pipeline.getRecord("header");
  const status = header?.getString("status");
  if (Number(status) >= 400)
    throw problemError("BAD_INPUT", `the URL answered ${status} ${header?.getString("statusMessage")}`);
  const bytes = pipeline.getRecord("body")?.get("bytes");
  if (!(bytes instanceof Uint8Array) || bytes.length === 0)
    throw problemError("BAD_INPUT", "the URL answered with no document");
  if (bytes.length > LONGEST_SAMPLE) throw problemError("BAD_INPUT", TOO_LONG);
  const type = [...(header?.getRecord("lines") ?? [])].find(
    ([name]) => name.toLowerCase() === "content-type",
  );
  return decodeSample(bytes, type && String(type[1]));
}
