import { limitSettings, type SettingsOf, setting } from "@millrace/platform";

export const gatewaySettings = {
  port: setting.number("HTTP port", 5555, { max: 65_535 }),
  host: setting.text("Address to listen on", "address", "127.0.0.1"),
  processes: setting.number("Answer HTTP in this many processes, to use as many cores", 1, {
    min: 1,
    max: 256,
  }),
  httpsCert: setting.text("Serve HTTPS with this certificate chain, in PEM", "file"),
  httpsKey: setting.text("The key of that certificate", "file"),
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
