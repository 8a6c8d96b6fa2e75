import { type SettingsOf, setting } from "./settings.ts";

/** For the calls between separate services. */
export const linkSettings = {
  clusterSecret: setting.list(
    "The secret that services show each other. The first is sent and any is accepted",
    "secret",
  ),
  clusterCert: setting.text("This service's PEM certificate, which turns on TLS between services", "file"),
  clusterKey: setting.text("The private key of --cluster-cert", "file"),
  clusterCa: setting.text("The authority that signed the other services' certificates", "file"),
  clusterServerName: setting.text("The name in those certificates, if not the host that is dialled", "name"),
  clusterMutualTls: setting.switch("Accept only callers with a certificate from --cluster-ca"),
  clusterWaitSeconds: setting.number("How long a call waits for a replica to come up", 5, {
    fractions: true,
    max: 3600,
  }),
  clusterSilenceSeconds: setting.number("Give up on a replica that is silent this long", 15, {
    min: 1,
    max: 3600,
  }),
  clusterMaxCalls: setting.number("Calls that one service may have open with another", 10_000, { min: 1 }),
};

export type LinkSettings = SettingsOf<typeof linkSettings>;
