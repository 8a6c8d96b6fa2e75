import type { DefinedService } from "@millrace/flow";
import { documentTypeServices } from "./document-type.ts";
import { iteratorServices } from "./iterator.ts";
import * as parsing from "./parse.ts";
import { queryServices } from "./query.ts";
import { createRegions } from "./regions.ts";
import * as toRecord from "./to-record.ts";
import * as toXml from "./to-xml.ts";
import { valuesXmlServices } from "./values-xml.ts";

export const xmlServices: readonly DefinedService[] = [
  ...Object.values({ ...parsing, ...toRecord, ...toXml }),
  ...valuesXmlServices,
  ...queryServices,
  createRegions,
  ...iteratorServices,
  ...documentTypeServices,
];
