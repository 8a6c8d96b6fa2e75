// What users import as "millrace/client". It depends on nothing but Node.
export type { ConnectionOptions } from "./connection.ts";
export { type CallOptions, Context } from "./context.ts";
export {
  AccessException,
  ConnectionException,
  DeliveryException,
  type ErrorInfo,
  IllegalRequestException,
  ServiceException,
  TXException,
} from "./errors.ts";
export { TContext, type TContextOptions } from "./t-context.ts";
export {
  Document,
  type Pipeline,
  type Services,
  type Status,
  type Terms,
  type Transaction,
} from "./types.ts";
