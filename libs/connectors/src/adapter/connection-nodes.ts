import { catalogCapability, configurationCapability } from "@millrace/contracts";
import { type Frame, serviceError } from "@millrace/flow";
import { type Catalog, type OtherNode, textIn } from "@millrace/packages";
import type { DataRecord } from "@millrace/values";
import { type Credentials, parseTarget, type Target } from "../db/target.ts";
import { aliasUrl } from "../network/server-url.ts";
import { adapterSettings } from "./properties.ts";

export const CONNECTION_TYPE = "ConnectionData";

/** All that is taken from a connection node. Its address and login are the author's. */
interface StoredConnection {
  readonly adapter: string | undefined;
  readonly transactionType: string | undefined;
}

const known = new WeakMap<DataRecord, StoredConnection>();

export function readConnection(node: OtherNode): StoredConnection {
  let stored = known.get(node.definition);
  if (!stored) {
    const settings = adapterSettings(node);
    const transactionType = textIn(settings.getRecord("connectionProperties"), "transactionType");
    stored = { adapter: textIn(settings, "adapterTypeName"), transactionType };
    known.set(node.definition, stored);
  }
  return stored;
}

export function findConnection(catalog: Catalog, name: string): OtherNode | undefined {
  const node = catalog.node(name);
  return node?.kind === "other" && node.type === CONNECTION_TYPE ? node : undefined;
}

/** A global variable, so that every worker sees it and it outlasts a restart. */
export const disabledFlag = (name: string): string => `connection.disabled.${name}`;

export function isDisabled(caller: Frame, name: string): boolean {
  return caller.need(configurationCapability).global(disabledFlag(name)) === "true";
}

export function connectionTarget(caller: Frame, alias: string, login?: Credentials): Target {
  if (isDisabled(caller, alias)) throw serviceError(`the connection ${alias} is disabled`);
  return parseTarget(aliasUrl(caller, "db", alias), { alias, ...login });
}

/** Connections are often kept in a package of their own. Where that is missing, the name is all that tells. */
export function isTransactional(caller: Frame, name: string, { options }: Target): boolean {
  const node = findConnection(caller.need(catalogCapability), name);
  const type = options.get("transactiontype") ?? (node && readConnection(node).transactionType);
  if (type === undefined) return !/no_?(?:trans|tx)/i.test(name);
  if (/^(?:NO|LOCAL|XA)_TRANSACTION$/i.test(type)) return !/^NO/i.test(type);
  throw serviceError(`the transactionType of ${name} must be LOCAL_TRANSACTION or NO_TRANSACTION`);
}
