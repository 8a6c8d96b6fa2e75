import { type SettingsOf, setting } from "@millrace/platform";

const seconds = { min: 0.001, max: 86_400, fractions: true };

// No key starts with db, ldap or sftp: those variables name aliases.
export const connectorSettings = {
  egress: setting.list(
    "A host that flows may reach: name, *.domain, address or range, each with an optional :port; or none",
    "host",
  ),
  trustedCertificates: setting.text("PEM file of further authorities to trust for outbound TLS", "file"),
  connectTimeoutSeconds: setting.number("Longest wait for an outbound connection", 15, seconds),
  remoteTimeoutSeconds: setting.number("Longest silence of a remote server during a call", 120, seconds),
  maxTransferBytes: setting.number(
    "Largest reply, file or query result that a connector reads into memory",
    256 * 1024 * 1024,
    { min: 1 },
  ),
  fileFolders: setting.list("A folder whose files flows may read and write", "dir"),
  readOnlyFolders: setting.list("A folder whose files flows may read", "dir"),
  smtpUrl: setting.text("Mail server for flows that name none: smtp[s]://user:password@host:port", "url"),
  smtpFrom: setting.text("Sender of mail that names none", "address"),
  sqlPoolSize: setting.number("Connections that one worker keeps to each database alias", 20, { min: 1 }),
  transactionIdleSeconds: setting.number(
    "How long a pub.db transaction may wait for its session's next call",
    10,
    seconds,
  ),
};

export type ConnectorSettings = SettingsOf<typeof connectorSettings>;
