import { type DefinedService, declarePure } from "@millrace/flow";
import { compressServices } from "./compress/index.ts";
import { dateServices } from "./date/index.ts";
import { datetimeServices } from "./datetime/index.ts";
import { deliveryServices } from "./delivery/index.ts";
import { documentServices } from "./document/index.ts";
import { flatFileServices } from "./flat-file/index.ts";
import { flowServices } from "./flow/index.ts";
import { hashtableServices } from "./hashtable/index.ts";
import { ioServices } from "./io/index.ts";
import { jsonServices } from "./json/index.ts";
import { listServices } from "./list/index.ts";
import { mathServices } from "./math/index.ts";
import { mimeServices } from "./mime/index.ts";
import { reportServices } from "./report/index.ts";
import { schemaServices } from "./schema/index.ts";
import { serverServices } from "./server/index.ts";
import { storageServices } from "./storage/index.ts";
import { stringServices } from "./string/index.ts";
import { tableServices } from "./table/index.ts";
import { utilityServices } from "./utils/index.ts";
import { xmlServices } from "./xml/index.ts";

/** The built-ins that run in the engine. Those that touch the outside are in `@millrace/connectors`. */
export const builtins: readonly DefinedService[] = [
  ...compressServices,
  ...declarePure(dateServices),
  ...datetimeServices,
  ...deliveryServices,
  ...documentServices,
  ...flatFileServices,
  ...flowServices,
  ...hashtableServices,
  ...ioServices,
  ...jsonServices,
  ...listServices,
  ...declarePure(mathServices),
  ...mimeServices,
  ...reportServices,
  ...serverServices,
  ...schemaServices,
  ...storageServices,
  ...declarePure(stringServices),
  ...tableServices,
  ...utilityServices,
  ...xmlServices,
];

export { builtinRevivers } from "./revivers.ts";
