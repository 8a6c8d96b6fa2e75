/** How one database product writes the parts of a statement that are not code. */
export interface Syntax {
  /** Global. Matches a literal, a quoted name or a comment, to the end of the text if it is not closed. */
  readonly inert: RegExp;
  readonly nestsComments: boolean;
}

export const standardSyntax: Syntax = {
  inert:
    /(?<![\w$])[eE]'(?:[^'\\]+|\\.|'')*'?|'[^']*'?|"[^"]*"?|--[^\r\n]*|\/\*|(?<![\w$])(\$(?:[\p{L}_][\p{L}\d_]*)?\$).*?(?:\1|$)/gsu,
  nestsComments: true,
};

/** The statement at the same length, with comments as blanks and whatever is quoted as apostrophes. */
export function codeOnly(sql: string, { inert, nestsComments }: Syntax): string {
  let code = "";
  for (;;) {
    inert.lastIndex = code.length;
    const match = inert.exec(sql);
    if (!match) return code + sql.slice(code.length);
    const end = match[0] === "/*" ? commentEnd(sql, match.index, nestsComments) : inert.lastIndex;
    const filler = /^[-/#]/.test(match[0]) ? " " : "'";
    code += sql.slice(code.length, match.index) + filler.repeat(end - match.index);
  }
}

function commentEnd(sql: string, start: number, nests: boolean): number {
  const marks = nests ? /\/\*|\*\//g : /\*\//g;
  marks.lastIndex = start + 2;
  for (let depth = 1; depth > 0; ) {
    const mark = marks.exec(sql);
    if (!mark) return sql.length;
    depth += mark[0] === "/*" ? 1 : -1;
  }
  return marks.lastIndex;
}

/** The text around each `?` parameter. As in JDBC, `??` is a question mark itself. */
export function splitAtParameters(sql: string, syntax: Syntax): string[] {
  if (!sql.includes("?")) return [sql];
  const parts: string[] = [];
  let [part, position] = ["", 0];
  for (const { 0: marks, index } of codeOnly(sql, syntax).matchAll(/\?\??/g)) {
    part += sql.slice(position, index + marks.length - 1);
    position = index + marks.length;
    if (marks === "??") continue;
    parts.push(part);
    part = "";
  }
  return [...parts, part + sql.slice(position)];
}

export function countParameters(sql: string, syntax: Syntax): number {
  return splitAtParameters(sql, syntax).length - 1;
}

const LITERAL_ESCAPES: Readonly<Record<string, string>> = { d: "DATE", t: "TIME", ts: "TIMESTAMP" };
const ESCAPE_MARKS = /\{\s*(?:(d|ts?|fn|oj|escape|call|limit)\b|(\?\s*=\s*call)\b)?|\}/gi;

/** Rewrites JDBC escapes, such as `{d '2024-01-31'}` and `{fn ucase(name)}`, as standard SQL. */
export function expandEscapes(sql: string, syntax: Syntax): string {
  if (!sql.includes("{")) return sql;
  const open: boolean[] = [];
  let [expanded, position] = ["", 0];
  for (const { 0: mark, 1: keyword, 2: returning, index } of codeOnly(sql, syntax).matchAll(ESCAPE_MARKS)) {
    const isEscape = mark === "}" ? open.pop() : (keyword ?? returning) !== undefined;
    if (mark !== "}") open.push(isEscape === true);
    if (!isEscape) continue;
    expanded += sql.slice(position, index);
    position = index + mark.length;
    const word = keyword?.toLowerCase() ?? "";
    if (returning) expanded += "SELECT";
    else if (word !== "fn" && word !== "oj") expanded += LITERAL_ESCAPES[word] ?? word.toUpperCase();
    const [call, standard] = word === "fn" ? standardFunction(sql.slice(position, position + 40)) : ["", ""];
    expanded += standard;
    position += call.length;
  }
  return expanded + sql.slice(position);
}

const STANDARD_FUNCTIONS = [
  [/^\s*ucase\b/i, "UPPER"],
  [/^\s*lcase\b/i, "LOWER"],
  [/^\s*ifnull\b/i, "COALESCE"],
  [/^\s*length\b/i, "CHAR_LENGTH"],
  [/^\s*curdate\s*\(\s*\)/i, "CURRENT_DATE"],
  [/^\s*curtime\s*\(\s*\)/i, "CURRENT_TIME"],
] as const;

function standardFunction(text: string): [call: string, standard: string] {
  for (const [pattern, standard] of STANDARD_FUNCTIONS) {
    const call = pattern.exec(text)?.[0];
    if (call) return [call, standard];
  }
  return ["", ""];
}

const PLAIN_START = /^[\s(]*(?:select|insert|update|delete|replace|merge|with|values|call|show|explain)\b/i;
const SESSION_EFFECT = /;\s*\S|@\w|\b(?:set_config|get_lock|pg_\w*advisory_lock\w*|temp|temporary)\b/i;

/** Whether the statement may leave a setting, a lock or a temporary table for the connection's next user. */
export function mayChangeSession(sql: string, syntax: Syntax): boolean {
  const code = codeOnly(sql, syntax);
  return !PLAIN_START.test(code) || SESSION_EFFECT.test(code);
}

/** A LIKE pattern that matches this name alone. */
export function literalPattern(name: string): string {
  return name.replace(/[\\%_]/g, "\\$&");
}
