import { countParameters, standardSyntax } from "../db/sql-text.ts";
import type { SqlType } from "../db/sql-types.ts";
import { noSql, type Properties } from "./properties.ts";
import type { Spelling, StoredTable } from "./spelling.ts";

/** Part of a statement, with the type of the column behind each `?` where that is known. */
export interface Clause {
  readonly text: string;
  readonly types: readonly (SqlType | undefined)[];
}

export type Assemble = (properties: Properties, tables: Tables, spelling: Spelling) => Clause;

type Tables = readonly [StoredTable, ...StoredTable[]];

export function tablesOf(properties: Properties): Tables {
  const columns = { name: "tableName", alias: "tableIndexes", schema: "schemaName", catalog: "catalogName" };
  const [first, ...others] = properties.rows("tables.", columns).filter(({ name }) => name);
  if (!first) throw noSql("the service names no table");
  return [first, ...others];
}

function clause(text: string, type?: SqlType): Clause {
  return { text, types: Array.from({ length: countParameters(text, standardSyntax) }, () => type) };
}

function joined(parts: readonly (Clause | string)[], separator = " "): Clause {
  const clauses = parts.map((part) => (typeof part === "string" ? { text: part, types: [] } : part));
  return {
    text: clauses.flatMap(({ text }) => text || []).join(separator),
    types: clauses.flatMap(({ types }) => types),
  };
}

/** A value for a column. */
function valueFor(column: string, expression: string, spelling: Spelling): Clause {
  return clause(
    spelling.expression(expression),
    expression.trim() === "?" ? spelling.typeOf(column) : undefined,
  );
}

function conditions(properties: Properties, spelling: Spelling): Clause {
  const rows = properties.rows("where.", {
    left: "leftExpr",
    link: "andOr",
    open: "leftParen",
    operator: "operator",
    right: "rightExpr",
    close: "rightParen",
  });
  const terms = rows.filter(({ left, open, right, close }) => left || open || right || close);
  return joined(
    terms.flatMap(({ link, open, left, operator, right, close }, index) => [
      index > 0 ? link : "",
      open,
      clause(spelling.expression(left)),
      operator,
      valueFor(/like/i.test(operator) ? "" : left, right, spelling),
      close,
    ]),
  );
}

const where = (condition: Clause): Clause => (condition.text ? joined(["WHERE", condition]) : condition);

/** Oracle marks the side that may be absent with (+), and SQL Server the other one with a star. */
function joinsOf(properties: Properties, spelling: Spelling): { text: string; optional?: string }[] {
  const rows = properties.rows("joins.", { left: "leftColumn", operator: "operator", right: "rightColumn" });
  return rows
    .filter(({ left }) => left)
    .map(({ left, operator, right }) => {
      const mark = operator.replaceAll(" ", "").toUpperCase();
      const absent = /^(?:=\(\+\)|\*=|LEFT.*)$/.test(mark)
        ? right
        : /^(?:\(\+\)=|=\*|RIGHT.*)$/.test(mark) && left;
      if (!absent && !/^(?:[<>]?=|<>?|>|!=)$/.test(mark)) throw noSql(`the join "${operator}" is unknown`);
      const text = `${spelling.expression(left)} ${absent ? "=" : mark} ${spelling.expression(right)}`;
      return { text, optional: absent ? absent.split(".")[0] : undefined };
    });
}

export const select: Assemble = (properties, tables, spelling) => {
  const columns = properties.rows("select.", { expression: "expression", order: "sortOrder" });
  const list = columns.map(({ expression }) => spelling.expression(expression) || "NULL");
  const joins = joinsOf(properties, spelling);
  const on = (alias?: string): string[] =>
    joins.filter((join) => join.optional === alias).map(({ text }) => text);
  const from = tables
    .toSorted((a, b) => Math.sign(on(a.alias).length) - Math.sign(on(b.alias).length))
    .map((table, index) => {
      const [name, outer] = [`${spelling.table(table)} ${table.alias}`.trim(), on(table.alias).join(" AND ")];
      if (index === 0) return `FROM ${name}`;
      return outer ? `LEFT JOIN ${name} ON ${outer}` : `CROSS JOIN ${name}`;
    });
  const own = conditions(properties, spelling);
  const filter = on().length > 0 && own.text ? joined(["(", own, ")"], "") : own;
  const order = columns.flatMap(({ order }, index) =>
    order.trim() ? `${index + 1} ${/^desc/i.test(order.trim()) ? "DESC" : "ASC"}` : [],
  );
  const query = joined([
    /distinct/i.test(properties.text("select.allDistinct")) ? "SELECT DISTINCT" : "SELECT",
    clause(list.join(", ") || "*"),
    ...from,
    where(joined([...on(), filter], " AND ")),
    order.length > 0 ? `ORDER BY ${order.join(", ")}` : "",
  ]);
  const maxRows = properties.limit("select.maxRow");
  return maxRows ? { ...query, text: spelling.limited(query.text, maxRows) } : query;
};

function assignments(properties: Properties, spelling: Spelling): { column: string; value: Clause }[] {
  const rows = properties.rows("update.", { column: "column", expression: "expression" });
  const used = rows.filter(({ column }) => column);
  if (used.length === 0) throw noSql("the service names no column");
  return used.map(({ column, expression }) => ({
    column: spelling.column(column),
    value: valueFor(column, expression || "?", spelling),
  }));
}

export const insert: Assemble = (properties, [table], spelling) => {
  const cells = assignments(properties, spelling);
  const columns = cells.map(({ column }) => column).join(", ");
  const values = cells.map(({ value }) => value);
  return joined(
    [`INSERT INTO ${spelling.table(table)} (${columns}) VALUES (`, joined(values, ", "), ")"],
    "",
  );
};

export const update: Assemble = (properties, [table], spelling) => {
  const changes = assignments(properties, spelling).map(({ column, value }) => joined([column, "=", value]));
  const condition = where(conditions(properties, spelling));
  return joined(["UPDATE", spelling.table(table), "SET", joined(changes, ", "), condition]);
};

export const remove: Assemble = (properties, [table], spelling) =>
  joined(["DELETE FROM", spelling.table(table), where(conditions(properties, spelling))]);
