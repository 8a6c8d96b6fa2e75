import type { ErrorReply, FailureReason } from "./errors.ts";

export type Pipeline = Record<string, unknown>;

/** Gives a context its types: `{ "shop.order:submit": { input: Order; output: Receipt } }`. */
export type Services<Names = Record<string, unknown>> = {
  readonly [Name in keyof Names]: { readonly input: object; readonly output: object };
};

export type AnyServices = Record<string, { readonly input: object; readonly output: Pipeline }>;

/** An input that is sent as it is. XML reaches the service as `node`. */
export class Document {
  readonly text: string;
  readonly contentType: string;

  constructor(text: string, contentType = "text/xml") {
    this.text = text;
    this.contentType = contentType;
  }

  static of(input: object): Document {
    return input instanceof Document ? input : new Document(JSON.stringify(input), "application/json");
  }
}

/** A service that failed is DONE, with an error. */
export type Status = "NEW" | "PENDING" | "DONE" | "FAILED";

export interface Terms {
  readonly ttlSeconds?: number;
  /** Retries after transient failures. Without it, they go on until the time to live ends. */
  readonly retries?: number;
  /** The transaction that must be DONE before this one runs. */
  readonly follows?: string;
  /** After a crash in mid-service, fail rather than run again. */
  readonly heuristic?: boolean;
}

/** As GET /tx/TID gives it. */
export interface Transaction {
  readonly tid: string;
  readonly status: Status;
  readonly attempts?: number;
  readonly service?: string;
  readonly result?: Pipeline;
  readonly error?: ErrorReply;
  readonly reason?: FailureReason;
}

export function isFinished({ status }: { readonly status: Status }): boolean {
  return status === "DONE" || status === "FAILED";
}
