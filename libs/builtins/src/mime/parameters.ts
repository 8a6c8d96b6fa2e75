import { field, type InputOf } from "@millrace/flow";
import { optional, setting } from "../support/parameters.ts";
import { Entity } from "./entity.ts";
import { contentTypeOf } from "./parse.ts";

export const mimeData = field.record("The message, from `createMimeData`.");

export const partInput = {
  mimeData,
  index: field.integer("The part, counted from 0.", optional),
  contentID: setting("The part's `Content-ID`. It wins over `index`."),
};

const withoutBrackets = (id: string | undefined): string | undefined => id?.replace(/^<|>$/g, "");

export function partOf({ mimeData, index = 0, contentID }: InputOf<typeof partInput>): Entity | undefined {
  const parts = Entity.in(mimeData).bodyParts;
  if (contentID === undefined) return parts[index];
  return parts.find((part) => withoutBrackets(part.header("Content-ID")) === withoutBrackets(contentID));
}

export const securityOutput = {
  encrypted: field.boolean("Whether it is encrypted S/MIME.", optional),
  signed: field.boolean("Whether it is signed S/MIME.", optional),
  certsOnly: field.boolean("Whether it is S/MIME that holds only certificates.", optional),
};

export function securityOf(entity: Entity): Record<keyof typeof securityOutput, boolean> {
  const { type, params } = contentTypeOf(entity);
  const isPkcs7 = /^application\/(?:x-)?pkcs7-mime$/.test(type);
  const kind = isPkcs7 ? (params["smime-type"]?.toLowerCase() ?? "enveloped-data") : undefined;
  return {
    encrypted: kind === "enveloped-data",
    signed: kind === "signed-data" || type === "multipart/signed",
    certsOnly: kind === "certs-only",
  };
}
