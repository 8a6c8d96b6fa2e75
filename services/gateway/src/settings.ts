import { isIPv4 } from "node:net";
import { limitSettings, type Setting, type SettingsOf, setting } from "@millrace/platform";

export interface PortRange {
  readonly first: number;
  readonly last: number;
}

const ftpPassivePorts: Setting<PortRange | undefined> = {
  ...setting.text("Ports for passive FTP transfers, such as 30000-30019; by default, any", "range"),
  default: undefined,
  parse(text) {
    const [first = 0, last = first] = /^\d+(?:-\d+)?$/.test(text) ? text.split("-").map(Number) : [];
    if (first > 0 && first <= last && last <= 65_535) return { first, last };
    throw new RangeError("a range of ports, such as 30000-30019");
  },
};

const ftpPassiveAddress: Setting<string | undefined> = {
  ...setting.text("The IPv4 address that FTP clients reach the server at, if it is behind NAT", "address"),
  parse(text) {
    if (isIPv4(text)) return text;
    throw new RangeError("an IPv4 address");
  },
};

export const gatewaySettings = {
  port: setting.number("HTTP port", 5555, { max: 65_535 }),
  host: setting.text("Address to listen on", "address", "127.0.0.1"),
  processes: setting.number("Answer HTTP in this many processes, to use as many cores", 1, {
    min: 1,
    max: 256,
  }),
  httpsCert: setting.text("Serve HTTPS with this certificate chain, in PEM", "file"),
  httpsKey: setting.text("The key of that certificate", "file"),
  ftpPort: setting.number("Take documents by FTP on this port", undefined, { min: 1, max: 65_535 }),
  ftpTls: setting.choice(
    "How FTP uses the HTTPS certificate; with one, it is required by default",
    ["required", "optional", "implicit"],
    undefined,
  ),
  ftpPassivePorts,
  ftpPassiveAddress,
  proxyHops: setting.number("Proxies in front of the server, which add to X-Forwarded-For", 0),
  maxBodyBytes: limitSettings.maxBodyBytes,
  maxNesting: limitSettings.maxNesting,
  maxRequests: setting.number("Answer 503 beyond this many requests at a time", 2000, { min: 1 }),
  maxBufferedBytes: setting.number(
    "Answer 503 when their bodies are larger than this together",
    512 * 1024 * 1024,
  ),
  drainSeconds: setting.number("How long calls get to finish when the server stops", 20, {
    max: 86_400,
    fractions: true,
  }),
  sessionMinutes: setting.number("End a session that has been idle this long", 10, {
    min: 0.01,
    fractions: true,
  }),
  requestTimeoutSeconds: setting.number(
    "Drop a client that takes longer than this to send its request, or reads nothing for as long",
    120,
    {
      min: 0.1,
      max: 2_000_000,
      fractions: true,
    },
  ),
};

export type GatewaySettings = SettingsOf<typeof gatewaySettings>;
