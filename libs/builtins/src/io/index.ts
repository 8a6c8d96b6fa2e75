import { positionServices } from "./position.ts";
import { readerServices } from "./readers.ts";
import { streamServices } from "./streams.ts";

export const ioServices = [...streamServices, ...readerServices, ...positionServices];
