import { catalogCapability, configurationCapability } from "@millrace/contracts";
import { ProblemError } from "@millrace/core";
import { defineService, type Frame, field, serviceError } from "@millrace/flow";
import { type Node, textIn } from "@millrace/packages";
import { JavaNumber } from "@millrace/values";
import { poolsCapability } from "../db/pools.ts";
import { group, optionalText } from "../parameters.ts";
import {
  CONNECTION_TYPE,
  connectionTarget,
  disabledFlag,
  findConnection,
  isDisabled,
  readConnection,
} from "./connection-nodes.ts";
import { adapterSettings, JDBC_ADAPTER } from "./properties.ts";
import { AdapterTransactions } from "./transactions.ts";

const which = group("Which one.", {
  transactionName: optionalText("From startTransaction. Without it, the one that began last."),
});
const adapterTypeName = field.string("`JDBCAdapter`.");
const connectionAlias = field.string("The connection's full name.");
const packageName = field.string("The package that holds it.");
const connectionState = field.string("`enabled` if it has a URL and was not disabled, else `disabled`.");

const hasUrl = (caller: Frame, name: string): boolean =>
  caller.need(configurationCapability).alias("db", name) !== undefined;

function stateOf(caller: Frame, name: string): string {
  if (!hasUrl(caller, name) && !findConnection(caller.need(catalogCapability), name)) {
    throw serviceError(`there is no connection named "${name}"`);
  }
  return hasUrl(caller, name) && !isDisabled(caller, name) ? "enabled" : "disabled";
}

/** A node whose settings are damaged belongs to no adapter. */
function adapterOf(node: Node | undefined): string | undefined {
  try {
    if (node?.kind === "adapter") return textIn(adapterSettings(node), "adapterType");
    return node?.kind === "other" ? readConnection(node).adapter : undefined;
  } catch (error) {
    if (error instanceof ProblemError) return undefined;
    throw error;
  }
}

const transactionServices = [
  defineService({
    name: "pub.art.transaction:startTransaction",
    summary: "Begins a transaction for the adapter services that follow.",
    notes:
      "It has its own connection, so it is independent of the transaction around it. " +
      "If the top-level call ends while it holds work, that is rolled back and the call fails.",
    input: { startTransactionInput: group("Options.", { transactionName: optionalText("A name for it.") }) },
    output: {
      startTransactionOutput: field.record("The transaction.", {
        fields: { transactionName: field.string("Its name, which is made up if none was given.") },
      }),
    },
    examples: [
      {
        input: { startTransactionInput: { transactionName: "order" } },
        output: { startTransactionOutput: { transactionName: "order" } },
      },
    ],
    run: ({ startTransactionInput: { transactionName } }, { execution }) => ({
      startTransactionOutput: { transactionName: AdapterTransactions.of(execution).start(transactionName) },
    }),
  }),
  defineService({
    name: "pub.art.transaction:commitTransaction",
    summary: "Commits the innermost explicit transaction.",
    input: { commitTransactionInput: which },
    output: {},
    examples: [
      { input: { commitTransactionInput: { transactionName: "x" } }, error: 'no transaction named "x"' },
    ],
    run: (input, { execution }) =>
      AdapterTransactions.of(execution).commit(input.commitTransactionInput.transactionName),
  }),
  defineService({
    name: "pub.art.transaction:rollbackTransaction",
    summary: "Rolls back an explicit transaction, and any that are open inside it.",
    input: { rollbackTransactionInput: which },
    output: {},
    run: (input, { execution }) =>
      AdapterTransactions.of(execution).rollback(input.rollbackTransactionInput.transactionName),
  }),
  defineService({
    name: "pub.art.transaction:setTransactionTimeout",
    summary: "Limits how long this call's later transactions may stay open before they are rolled back.",
    input: {
      timeoutSeconds: field.integer("Counted from the first statement. 0 is no limit.", {
        min: 0,
        max: 2_000_000,
      }),
    },
    output: {},
    run({ timeoutSeconds }, { execution }) {
      AdapterTransactions.of(execution).timeoutSeconds = timeoutSeconds;
    },
  }),
];

const connectionServices = [
  defineService({
    name: "pub.art.connection:listAdapterConnections",
    summary: "Lists the connections that the packages define for an adapter.",
    input: { adapterTypeName },
    output: {
      connectionDataList: field.recordList("The connections.", {
        fields: { connectionAlias, packageName, connectionState },
      }),
    },
    run(input, caller) {
      const nodes = caller.need(catalogCapability).nodesOfType(CONNECTION_TYPE);
      const connectionDataList = nodes
        .filter((node) => adapterOf(node) === input.adapterTypeName)
        .map(({ name, package: owner }) => ({
          connectionAlias: name,
          packageName: owner,
          connectionState: stateOf(caller, name),
        }));
      return { connectionDataList };
    },
  }),
  defineService({
    name: "pub.art.connection:queryConnectionState",
    summary: "Tells whether a connection is enabled, and whether its database answers.",
    input: { connectionAlias },
    output: {
      connectionState,
      hasError: field.object("Whether it is enabled and cannot connect.", { javaClass: "java.lang.Boolean" }),
    },
    async run({ connectionAlias: name }, caller) {
      const state = stateOf(caller, name);
      if (state === "disabled") return { connectionState: state, hasError: false };
      const { signal } = caller.execution.cancellation;
      const borrowing = caller.need(poolsCapability).borrow(connectionTarget(caller, name), signal);
      const connection = await borrowing.catch(() => signal.throwIfAborted());
      connection?.release();
      return { connectionState: state, hasError: !connection };
    },
  }),
  ...(["enable", "disable"] as const).map((verb) =>
    defineService({
      name: `pub.art.connection:${verb}Connection`,
      summary:
        verb === "enable"
          ? "Lets adapter services use a connection again."
          : "Makes the adapter services of a connection fail until it is enabled.",
      notes:
        "It holds for every worker and outlasts a restart, as the global variable `connection.disabled.NAME`.",
      input: { connectionAlias },
      output: {},
      async run({ connectionAlias: name }, caller) {
        stateOf(caller, name);
        if (isDisabled(caller, name) === (verb === "disable")) return;
        const flag = verb === "disable" ? "true" : undefined;
        await caller.need(configurationCapability).setGlobal(disabledFlag(name), flag);
      },
    }),
  ),
  defineService({
    name: "pub.art.connection:getConnectionStatistics",
    summary: "Counts the connections that this worker has for a connection's name.",
    input: { aliasName: connectionAlias },
    output: {
      connectionStatistics: field.record("The counts.", {
        fields: {
          TotalConnections: field.object("Open.", { javaClass: "java.lang.Integer" }),
          BusyConnections: field.object("In use.", { javaClass: "java.lang.Integer" }),
          FreeConnections: field.object("Waiting in the pool.", { javaClass: "java.lang.Integer" }),
        },
      }),
    },
    run({ aliasName }, caller) {
      const { busy, free } = caller.need(poolsCapability).usage(connectionTarget(caller, aliasName));
      const integer = (count: number): JavaNumber => new JavaNumber("Integer", `${count}`);
      return {
        connectionStatistics: {
          TotalConnections: integer(busy + free),
          BusyConnections: integer(busy),
          FreeConnections: integer(free),
        },
      };
    },
  }),
];

const inventoryServices = [
  defineService({
    name: "pub.art:listRegisteredAdapters",
    summary: "Lists the adapters whose services can run, which is JDBC alone.",
    input: {},
    output: {
      registeredAdapterList: field.recordList("The adapters.", {
        fields: { adapterDisplayName: field.string("Its name for people."), adapterTypeName },
      }),
    },
    run: () => ({
      registeredAdapterList: [{ adapterDisplayName: "JDBC Adapter", adapterTypeName: JDBC_ADAPTER }],
    }),
  }),
  defineService({
    name: "pub.art.service:listAdapterServices",
    summary: "Lists the services that the packages define for an adapter.",
    input: { adapterTypeName },
    output: {
      serviceDataList: field.recordList("The services.", {
        fields: { serviceNodeName: field.string("The service's full name."), packageName },
      }),
    },
    run(input, caller) {
      const catalog = caller.need(catalogCapability);
      const serviceDataList = [...catalog.nodeNames()].flatMap((name) => {
        const node = catalog.node(name);
        const isWanted = node?.kind === "adapter" && adapterOf(node) === input.adapterTypeName;
        return isWanted ? { serviceNodeName: name, packageName: node.package } : [];
      });
      return { serviceDataList };
    },
  }),
];

export const artServices = [...transactionServices, ...connectionServices, ...inventoryServices];
