import { type DefinedService, defineService, field } from "@millrace/flow";
import { DatabaseSession } from "../session.ts";
import { sqlError } from "../sql-types.ts";
import { $dbMessage, addressInput, connectionInput, targetOf } from "./parameters.ts";

const output = { $dbMessage };

function ending(how: "commit" | "rollback", summary: string, done: string): DefinedService {
  return defineService({
    name: `pub.db:${how}`,
    summary,
    notes: "It fails when no transaction is in progress.",
    input: connectionInput,
    output,
    async run(input, caller) {
      const target = targetOf(input, caller);
      if (await DatabaseSession.of(caller.execution).end(caller, target, how)) return { $dbMessage: done };
      throw sqlError(`${target.subject}: no transaction is in progress`);
    },
  });
}

export const connectionServices = [
  defineService({
    name: "pub.db:connect",
    summary: "Connects to a database, and makes it the session's default.",
    notes: "The other services connect by themselves when they are given an alias or a URL.",
    input: addressInput,
    output: { $dbConnection: field.object("A handle that only this session can use."), $dbMessage },
    examples: [
      { input: { $dbURL: "jdbc:db2://host/sales" }, error: 'needs the driver "db2"' },
      { input: { $dbURL: "embedded" }, error: "works only in a variable of `millrace serve`" },
    ],
    async run(input, caller) {
      const target = targetOf(input, caller);
      const $dbConnection = await DatabaseSession.of(caller.execution).connect(caller, target);
      return { $dbConnection, $dbMessage: `Connected to ${target.subject}` };
    },
  }),
  defineService({
    name: "pub.db:close",
    summary: "Gives a connection back, and rolls back its transaction if one is open.",
    input: {
      ...connectionInput,
      $closeDbConnection: field.boolean("Closes it, where it would return to the pool.", { default: false }),
    },
    output,
    async run(input, caller, pipeline) {
      const options = { close: input.$closeDbConnection };
      await DatabaseSession.of(caller.execution).close(caller, targetOf(input, caller), options);
      // Left in the pipeline, the dead handle would win over the alias of a later step.
      pipeline.delete("$dbConnection");
      return { $dbMessage: "Connection closed" };
    },
  }),
  defineService({
    name: "pub.db:closeAll",
    summary: "Gives back all of the session's connections, and rolls back their transactions.",
    input: {},
    output,
    async run(_, caller, pipeline) {
      await DatabaseSession.of(caller.execution).closeAll(caller);
      pipeline.delete("$dbConnection");
      return { $dbMessage: "All connections closed" };
    },
  }),
  defineService({
    name: "pub.db:startTransaction",
    summary: "Begins a transaction, which belongs to the session.",
    notes:
      "It is rolled back if the call that began it fails, or if it is still open when the session has made " +
      "no call for MILLRACE_TRANSACTION_IDLE_SECONDS. A statement that fails undoes only itself.",
    input: connectionInput,
    output,
    async run(input, caller) {
      await DatabaseSession.of(caller.execution).begin(caller, targetOf(input, caller));
      return { $dbMessage: "Transaction started" };
    },
  }),
  ending("commit", "Makes the transaction's changes last.", "Transaction committed"),
  ending("rollback", "Discards the transaction's changes.", "Transaction rolled back"),
  defineService({
    name: "pub.db:clearTransaction",
    summary: "Ends the transaction if there is one, so that another can begin.",
    notes: "Whatever was not committed is rolled back.",
    input: connectionInput,
    output,
    async run(input, caller) {
      await DatabaseSession.of(caller.execution).end(caller, targetOf(input, caller), "rollback");
      return { $dbMessage: "Transaction cleared" };
    },
  }),
];
