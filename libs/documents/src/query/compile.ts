import { memoize } from "@millrace/core";
import type { Query } from "./result.ts";
import type { QueryLanguage } from "./syntax.ts";
import { compileWql } from "./wql.ts";
import { compileXql } from "./xql.ts";

const compilers = { WQL: memoize(compileWql), XQL: memoize(compileXql) };

/** Without a language, a query that starts with `doc.` is WQL. A malformed query is an error with its position. */
export function compileQuery(text: string, language?: QueryLanguage): Query {
  return compilers[language ?? (/^\s*doc\./i.test(text) ? "WQL" : "XQL")](text);
}
