import { floatServices } from "./floats.ts";
import { functionServices } from "./functions.ts";
import { integerServices } from "./integers.ts";
import { objectServices } from "./objects.ts";

export const mathServices = [...integerServices, ...floatServices, ...objectServices, ...functionServices];
