import { lazy } from "@millrace/core";
import type { Service } from "@millrace/flow";
import { type CodedNode, textIn } from "@millrace/packages";
import { DataRecord } from "@millrace/values";
import { CallConnections } from "../db/call-connections.ts";
import { connectionTarget, isTransactional } from "./connection-nodes.ts";
import { AdapterTransactions } from "./transactions.ts";

/** The worker's runner for adapter services. */
export function adapterService(node: CodedNode): Service {
  const prepared = lazy(async () => {
    const definition = (await import("./definition.ts")).readAdapterService(node);
    return { ...definition, operation: definition.operation() };
  });
  return {
    name: node.name,
    signature: node.signature,
    outside: true,
    async run(pipeline, caller) {
      const { operation, connection: stored, inputRecord, outputRecord } = await prepared();
      const input = inputRecord ? (pipeline.getRecord(inputRecord) ?? new DataRecord()) : pipeline;
      const name = textIn(pipeline, "$connectionName") ?? stored;
      const login = input.getRecord("overrideCredentials");
      const user = textIn(login, "$dbUser");
      const target = connectionTarget(
        caller,
        name,
        user ? { user, password: textIn(login, "$dbPassword") ?? "" } : {},
      );

      const { execution } = caller;
      const connection = await (isTransactional(caller, name, target)
        ? AdapterTransactions.of(execution).connection(caller, target)
        : CallConnections.of(execution).get(caller, target));
      const output = await connection.use(execution.cancellation.signal, (database) =>
        operation.run(database, input),
      );
      if (outputRecord) pipeline.set(outputRecord, output);
      else pipeline.merge(output);
    },
  };
}
