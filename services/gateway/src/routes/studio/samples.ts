import { decodeSample, readSample, recordedRequests, runQuery, suggestQueries } from "@millrace/authoring";
import type { SampleMethods } from "@millrace/authoring/api";
import { problemError } from "@millrace/core";
import { DataRecord } from "@millrace/values";
import { z } from "zod";
import type { RouteContext } from "../../http/route.ts";
import type { Methods } from "./method.ts";

/** A sample is parsed in the gateway for each query that is typed, so it must stay small. */
const LONGEST_SAMPLE = 4 * 1024 * 1024;
const TOO_LONG = "a sample may have up to 4 MiB";

const text = z.string();
const sample = z.object({ text: text.max(LONGEST_SAMPLE, TOO_LONG) });
const language = z.enum(["WQL", "XQL"]);

export function sampleMethods({ engine }: RouteContext): Methods<SampleMethods> {
  return {
    fetchSample: {
      request: z.object({ url: text }),
      async answer({ url }, { caller, exchange }) {
        const input = DataRecord.of({ url: url.trim(), method: "get", loadAs: "bytes" });
        const { pipeline } = await engine.invoke(
          { service: "pub.client:http", caller, input },
          exchange.callOptions,
        );
        return { text: textOfResponse(pipeline ?? new DataRecord()) };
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
