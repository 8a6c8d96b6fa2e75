// What a package's TypeScript services import as "millrace".
export { type Frame, field, serviceError } from "@millrace/flow";
export {
  ByteStream,
  DataRecord,
  JavaNumber,
  List,
  type Plain,
  type PlainRecord,
  recordFromPlain,
  recordToPlain,
  type Value,
} from "@millrace/values";
export { defineService, invoke, type ScriptService, transientError } from "./services.ts";
