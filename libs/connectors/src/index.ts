import type { DefinedService } from "@millrace/flow";
import { artServices } from "./adapter/art-services.ts";
import { databaseServices } from "./db/services/index.ts";
import { fileServices } from "./files/file.ts";
import { savedPipelineServices } from "./files/saved-pipeline.ts";
import { ftpServices } from "./ftp/services.ts";
import { http } from "./http/http.ts";
import { documentLoaders } from "./http/load-document.ts";
import { ldapServices } from "./ldap/services.ts";
import { smtp } from "./mail/smtp.ts";
import { remoteServices } from "./remote/remote.ts";
import { sftpServices } from "./sftp/services.ts";
import { webtapServices } from "./webtap/services.ts";

export { adapterService } from "./adapter/runner.ts";
export { DRAFT_OPERATIONS, type Draft, type DraftField } from "./db/services/draft.ts";
export { HttpClient, type HttpRequest, httpCapability, parseHttpUrl } from "./http/client.ts";
export { CookieJar } from "./http/cookie-jar.ts";
export type { Header } from "./http/headers.ts";
export type { HttpResponse } from "./http/response.ts";
export { type Destination, EgressRule, egressRefusal } from "./network/egress.ts";
export { Network, networkCapability } from "./network/network.ts";
export { openConnectors } from "./open.ts";
export { type ConnectorSettings, connectorSettings } from "./settings.ts";
export { webtapService } from "./webtap/services.ts";

/** The built-ins that run in the worker. Importing them loads no driver. */
export const connectors: readonly DefinedService[] = [
  http,
  ...documentLoaders,
  ...webtapServices,
  ...fileServices,
  ...savedPipelineServices,
  ...remoteServices,
  ...databaseServices,
  ...artServices,
  ...ldapServices,
  ...ftpServices,
  ...sftpServices,
  smtp,
].map((service) => ({ ...service, outside: true }));
