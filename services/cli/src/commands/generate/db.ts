import { statementFlow } from "@millrace/authoring/statement";
import { DRAFT_OPERATIONS, type Draft } from "@millrace/connectors";
import { readSettings, type SettingsOf, setting } from "@millrace/platform";
import { recordFromPlain } from "@millrace/values";
import { Command } from "commander";
import { addExamples, addSettings, UsageError } from "../../command-line.ts";
import { remoteSettings } from "../../remote.ts";
import { invokeService, invokeSettings } from "../invoke.ts";
import { checkedNodeName, destinationSettings, emitNodes } from "./destination.ts";

const dbSettings = {
  alias: setting.text("The database alias, whose URL is in MILLRACE_DB_<ALIAS>", "name"),
  table: setting.text("The table, or schema.table", "name"),
  operation: setting.choice("What the service does with the table", DRAFT_OPERATIONS, undefined),
  where: setting.list(
    "A column that chooses rows, as column[=input][:TYPE]; by default the primary key",
    "column",
  ),
  allRows: setting.switch("Choose every row"),
  set: setting.list("A column to write, likewise; by default all that are not generated", "column"),
  sql: setting.text("In place of a table: a statement, with a ? for each input", "statement"),
  param: setting.list(
    "The input for the next ?, as name[:TYPE]; by default param0, param1 and so on",
    "name",
  ),
  templateTags: setting.switch("Fill in the statement's template tags. What they put in becomes SQL"),
  ...destinationSettings,
  ...remoteSettings,
  url: setting.text("Ask this server, whose aliases then count", "url"),
};

type DbSettings = SettingsOf<typeof dbSettings>;

export function command(): Command {
  const db = new Command("db")
    .summary("Write a flow service from a table or an SQL statement")
    .description("Writes a flow service that runs one statement, with its inputs bound as parameters.")
    .argument("<service>", "the new service's full name, such as shop.orders:find");
  const readDbSettings = addSettings(db, dbSettings);
  addExamples(
    db,
    "millrace generate db shop.orders:add --alias shop --table orders --operation insert --package packages/Shop",
    'millrace generate db shop.orders:large --alias shop --sql "select * from orders where total > ?" --param least:DECIMAL',
  );
  return db.action(async (service: string) => {
    const name = checkedNodeName(service);
    const settings = readDbSettings();
    checkCombination(settings);
    emitNodes([statementFlow(name, await draftFor(settings), settings)], settings);
  });
}

function checkCombination(settings: DbSettings): void {
  const { alias, table, sql, operation = "select", where, allRows, set, param, templateTags } = settings;
  if (!alias) throw new UsageError("--alias must name the database");
  if (!table === !sql) throw new UsageError("give either --table or --sql");
  const choosesRows = table && operation !== "insert";
  const misplaced = {
    "--operation needs --table": settings.operation && !table,
    "--where and --all-rows are for a select, update or delete":
      (where.length > 0 || allRows) && !choosesRows,
    "give either --where or --all-rows": where.length > 0 && allRows,
    "--set is for an insert or update": set.length > 0 && operation !== "insert" && operation !== "update",
    "--param and --template-tags need --sql": (param.length > 0 || templateTags) && !sql,
  };
  for (const [message, applies] of Object.entries(misplaced)) if (applies) throw new UsageError(message);
}

async function draftFor(settings: DbSettings): Promise<Draft> {
  const { alias, table, operation, where, allRows, set, sql, param } = settings;
  const input = { $dbAlias: alias, table, operation, where, allRows, set, statement: sql, names: param };
  const surroundings = { ...readSettings(invokeSettings, process.env), ...settings, packages: [] };
  return JSON.parse(await invokeService("millrace.db:draftStatement", recordFromPlain(input), surroundings));
}
