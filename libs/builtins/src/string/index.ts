import { editServices } from "./edit.ts";
import { encodeServices } from "./encode.ts";
import { formatServices } from "./format.ts";
import { inspectServices } from "./inspect.ts";
import { searchServices } from "./search.ts";

export const stringServices = [
  ...editServices,
  ...searchServices,
  ...inspectServices,
  ...formatServices,
  ...encodeServices,
];
