import { type Limits, type MaybePromise, problemError } from "@millrace/core";
import { isSavedPipeline, parseXml, valuesFromElement } from "@millrace/documents";
import { dialects } from "@millrace/flow";
import { DataRecord } from "@millrace/values";
import { sniffType } from "./media-type.ts";
import { readRequest } from "./request.ts";

/** A file that a user names as input: JSON, a saved pipeline, or any other XML, which arrives as `node`. */
export function readPipelineFile(bytes: Uint8Array, file: string, limits: Limits): MaybePromise<DataRecord> {
  const contentType = sniffType(bytes);
  if (!contentType) throw problemError("BAD_INPUT", `${file} is neither JSON nor XML`);
  if (contentType !== "text/xml")
    return readRequest({ body: { bytes, contentType } }, { dialect: dialects.modern, limits, file });
  const document = parseXml(bytes, { limits, file });
  return isSavedPipeline(document) ? valuesFromElement(document.root) : DataRecord.of({ node: document });
}
