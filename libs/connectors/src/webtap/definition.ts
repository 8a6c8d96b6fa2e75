import { compilePattern, messageOf, problemError } from "@millrace/core";
import { Wildcards } from "@millrace/documents";
import { type CodedNode, recordsIn, textIn, textsIn } from "@millrace/packages";
import { type DataRecord, List, textOf } from "@millrace/values";
import { bareHost, EgressRule } from "../network/egress.ts";

export type Stage = "before" | "after";

export interface Rule extends Partial<Record<Stage, string>> {
  fits(url: string, data: DataRecord): boolean;
}

/** What a WebTap service may reach, and what it runs on the way. */
export interface Tap {
  readonly name: string;
  readonly hooks: Partial<Record<Stage, string>>;
  readonly rules: readonly Rule[];
  allows(url: URL): boolean;
}

export function tapOf({ name, definition }: CodedNode): Tap {
  try {
    const [hosts, rule] = [textIn(definition, "hosts"), definition.getRecord("rules")];
    return {
      name,
      hooks: { before: textIn(definition, "onRequest"), after: textIn(definition, "onResponse") },
      rules: (rule ? [rule] : recordsIn(definition, "rules")).map(ruleOf),
      allows: hostTest(hosts ? [hosts] : textsIn(definition, "hosts")),
    };
  } catch (error) {
    const cause = messageOf(error).replace("MILLRACE_EGRESS", "hosts");
    throw problemError("INVALID_DEFINITION", `in the WebTap service ${name}: ${cause}`);
  }
}

/** With no definition to say more, a visit stays on the site where it began. */
export function tapOfSite(name: string, { hostname, port }: URL): Tap {
  const domain = hostname.replace(/^www\.(?=.*\.)/, "");
  const isAddress = /^[\d.]+$|^\[/.test(hostname);
  const hosts = isAddress ? [hostname] : [domain, `*.${domain}`];
  const ports = port ? [port] : ["80", "443"];
  const allows = hostTest(hosts.flatMap((host) => ports.map((one) => `${host}:${one}`)));
  return { name, hooks: {}, rules: [], allows };
}

/** By the host as the URL writes it. What a name resolves to is for the egress rule to judge. */
function hostTest(hosts: readonly string[]): Tap["allows"] {
  const rule = new EgressRule(hosts.some((host) => host.trim()) ? hosts : ["none"]);
  return ({ protocol, hostname, port }) => {
    const destination = { host: hostname, port: Number(port || (protocol === "https:" ? 443 : 80)) };
    const address = /^[\d.]+$|^\[/.test(hostname) ? bareHost(hostname) : "";
    return /^https?:$/.test(protocol) && rule.allows(destination, address);
  };
}

function ruleOf(record: DataRecord): Rule {
  const fitsUrl = patternOf(textIn(record, "url") ?? "*");
  const inputs = [...(record.getRecord("inputs") ?? [])].map(([name, pattern]) => ({
    name,
    fits: patternOf(textOf(pattern ?? "")),
  }));
  return {
    before: textIn(record, "before"),
    after: textIn(record, "after"),
    fits: (url, data) =>
      fitsUrl(url) &&
      inputs.every(({ name, fits }) => {
        const value = data.get(name) ?? null;
        return (value instanceof List ? value.items : [value]).some(
          (one) => one !== null && fits(textOf(one)),
        );
      }),
  };
}

function patternOf(written: string): (text: string) => boolean {
  const source = /^\/(.+)\/$/s.exec(written)?.[1];
  const pattern = source === undefined ? new Wildcards(written) : compilePattern(source);
  return (text) => pattern.test(text);
}
