import { arithmeticServices } from "./arithmetic.ts";
import { clockServices } from "./clock.ts";
import { convertServices } from "./convert.ts";

export const dateServices = [...clockServices, ...convertServices, ...arithmeticServices];
