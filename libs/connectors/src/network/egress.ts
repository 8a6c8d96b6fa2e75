import { BlockList, isIP } from "node:net";
import { domainToASCII } from "node:url";
import { type ProblemError, problemError } from "@millrace/core";

/** Where a connection would go. Without a port, any port of the host is meant. */
export interface Destination {
  readonly host: string;
  readonly port?: number;
}

interface Entry {
  readonly port: number | undefined;
  readonly name?: string;
  readonly addresses?: BlockList;
}

const familyOf = (address: string): "ipv4" | "ipv6" => (isIP(address) === 4 ? "ipv4" : "ipv6");

/** Clouds hand out credentials on these. A BlockList also knows the IPv4-mapped spelling of an address. */
const linkLocal = new BlockList();
linkLocal.addSubnet("169.254.0.0", 16);
linkLocal.addSubnet("fe80::", 10, "ipv6");
linkLocal.addSubnet("64:ff9b::a9fe:0", 112, "ipv6");
linkLocal.addAddress("fd00:ec2::254", "ipv6");

/** The hosts that flows may reach, as MILLRACE_EGRESS lists them. It decides, and does no I/O. */
export class EgressRule {
  readonly #entries: readonly Entry[];

  /** An empty list allows every host. A link-local address is allowed only by its own number or range. */
  constructor(list: readonly string[] = []) {
    const words = list.flatMap((item) => item.toLowerCase().match(/\S+/g) ?? []);
    if (words.includes("none") && words.length > 1) throw badEntry("none", "cannot stand beside other hosts");
    this.#entries = (words.length === 0 ? ["*"] : words).filter((word) => word !== "none").map(parseEntry);
  }

  /** False when no address could change the answer, so that the name need not even be looked up. */
  mayAllow(destination: Destination): boolean {
    const host = bareHost(destination.host);
    if (isIP(host)) return this.allows(destination, host);
    return this.#forPort(destination).some(({ name }) => name === undefined || matchesName(name, host));
  }

  /** Whether `address`, which the destination's host resolved to, may be dialled. */
  allows(destination: Destination, address: string): boolean {
    const entries = this.#forPort(destination);
    const number = address.replace(/%.*/, "");
    if (entries.some(({ addresses }) => addresses?.check(number, familyOf(number)))) return true;
    if (linkLocal.check(number, familyOf(number))) return false;
    return entries.some(({ name }) => name !== undefined && matchesName(name, bareHost(destination.host)));
  }

  #forPort({ port }: Destination): Entry[] {
    return this.#entries.filter((entry) => entry.port === undefined || (port ?? entry.port) === entry.port);
  }
}

export function egressRefusal(destination: Destination): ProblemError {
  return problemError(
    "SERVICE_FAILED",
    `${describeDestination(destination)} is not allowed by the egress rule (MILLRACE_EGRESS)`,
    {
      errorType: "java.lang.SecurityException",
      hint: "list the host there; a link-local address must be listed by its number",
      retryable: false,
    },
  );
}

export function describeDestination({ host, port }: Destination): string {
  const name = isIP(host) === 6 ? `[${host}]` : host;
  return port === undefined ? name : `${name}:${port}`;
}

/** A host as sockets want it: without the brackets of a URL or the dot of the DNS root. */
export function bareHost(host: string): string {
  return host.toLowerCase().replace(/^\[(.*)\]$|\.$/, "$1");
}

function matchesName(pattern: string, host: string): boolean {
  if (pattern === "*") return true;
  return pattern.startsWith("*.") ? !isIP(host) && host.endsWith(pattern.slice(1)) : pattern === host;
}

function parseEntry(word: string): Entry {
  const [, host = word, portText] = /^(\[.*\]|[^:]*):(\d+)$/.exec(word) ?? [];
  const port = portText === undefined ? undefined : Number(portText);
  const [, address = "", prefix] = /^(.*?)(?:\/(\d+))?$/.exec(bareHost(host)) ?? [];
  if (isIP(address)) {
    const bits = isIP(address) === 4 ? 32 : 128;
    if (Number(prefix) > bits) throw badEntry(word, `has a prefix of more than ${bits} bits`);
    const addresses = new BlockList();
    addresses.addSubnet(address, Number(prefix ?? bits), familyOf(address));
    return { port, addresses };
  }
  if (prefix !== undefined || !/^(?:\*|(?:\*\.)?[\p{L}\p{N}_.-]+)$/u.test(address)) {
    throw badEntry(word, "is not a host name, *.domain, address or range");
  }
  return { port, name: domainToASCII(address) || address };
}

function badEntry(word: string, fault: string): ProblemError {
  return problemError("BAD_INPUT", `"${word}" in MILLRACE_EGRESS ${fault}`);
}
