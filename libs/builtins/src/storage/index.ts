import type { DefinedService } from "@millrace/flow";
import { cacheServices } from "./caches.ts";
import { storeServices } from "./stores.ts";
import { syncServices } from "./sync.ts";

/** The built-ins that keep something from one call to the next. */
export const storageServices: readonly DefinedService[] = [
  ...storeServices,
  ...cacheServices,
  ...syncServices,
].map((service) => ({ ...service, outside: true }));
