import { decodeServices } from "./decode.ts";
import { encodeServices } from "./encode.ts";

export const jsonServices = [...decodeServices, ...encodeServices];
