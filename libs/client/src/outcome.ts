import { refusalOf, ServiceException, TXException } from "./errors.ts";
import type { Pipeline, Transaction } from "./types.ts";

/** The result of a finished transaction, or else its error, thrown. */
export function resultOf({ status, result = {}, error, reason }: Transaction): Pipeline {
  if (!error) return result;
  if (status === "DONE") throw new ServiceException(error);
  throw reason === "rejected" ? refusalOf(error) : new TXException(error, reason);
}
