import { randomUUID } from "node:crypto";
import { configurationCapability } from "@millrace/contracts";
import { defineService, field } from "@millrace/flow";
import { freeze, thaw } from "../support/frozen.ts";
import { optional } from "../support/parameters.ts";
import { transcode } from "./transcode.ts";

export const utilityServices = [
  defineService({
    name: "pub.utils:generateUUID",
    summary: "Makes a random UUID.",
    input: {},
    output: { UUID: field.string("A version 4 UUID, in lower case.") },
    run: () => ({ UUID: randomUUID() }),
  }),
  defineService({
    name: "pub.utils:deepClone",
    summary: "Copies a value and everything inside it.",
    input: { originalObject: field.object("The value.", optional) },
    output: { clonedObject: field.object("A copy that shares nothing with it; null without an input.") },
    examples: [
      {
        input: { originalObject: { lines: [{ sku: "A" }] } },
        output: { clonedObject: { lines: [{ sku: "A" }] } },
      },
    ],
    run: ({ originalObject = null }) => ({ clonedObject: thaw(freeze(originalObject)) }),
  }),
  defineService({
    name: "pub.utils:getServerProperty",
    summary: "Reads a server property, which in Millrace is the global variable of that name.",
    notes: "`watt.app.mailHost` can also come from `MILLRACE_GLOBAL_WATT_APP_MAILHOST`.",
    input: {
      propertyName: field.string("The property."),
      defaultValue: field.string("What to give if it is not set.", optional),
    },
    output: { propertyValue: field.string("The value, the default, or null.") },
    run: ({ propertyName, defaultValue }, caller) => ({
      propertyValue: caller.need(configurationCapability).global(propertyName) ?? defaultValue ?? null,
    }),
  }),
  transcode,
];
