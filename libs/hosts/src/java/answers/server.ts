import { lookup } from "node:dns/promises";
import { egressRefusal, networkCapability } from "@millrace/connectors";
import { configurationCapability } from "@millrace/contracts";
import type { LogLevel } from "@millrace/core";
import { List } from "@millrace/values";
import { type Answers, catalogOf } from "./question.ts";

export const serverAnswers: Answers = {
  log({ environment }, level: LogLevel, message: string) {
    environment.log[level]({ from: "java" }, message);
    return null;
  },

  global: ({ environment }, name: string) => environment.globals(name),

  globalNames(context) {
    const stored = context.environment.capabilities.need(configurationCapability).globalNames();
    const defaults = catalogOf(context).packages.flatMap(({ settings }) => Object.keys(settings.globals));
    return new List("string", [...new Set([...stored, ...defaults])]);
  },

  async setGlobal({ environment }, name: string, value: string | null, secret: boolean) {
    await environment.capabilities
      .need(configurationCapability)
      .setGlobal(name, value ?? undefined, { secret });
    return null;
  },

  /** Fails if the egress rule forbids the connection. */
  async mayConnect({ environment }, host: string, portText: string) {
    const egress = environment.capabilities.find(networkCapability)?.egress;
    const destination = { host, port: Number(portText) };
    if (!egress) return null;
    if (!egress.mayAllow(destination)) throw egressRefusal(destination);
    // A name that does not resolve is Java's to report.
    const addresses = await lookup(host.replace(/^\[|\]$/g, ""), { all: true }).catch(() => []);
    const isAllowed =
      addresses.length === 0 || addresses.some(({ address }) => egress.allows(destination, address));
    if (!isAllowed) throw egressRefusal(destination);
    return null;
  },
};
