/** Where in a YAML document the cursor is, judged by indentation alone, so that it also works in unfinished text. */
export interface YamlContext {
  /** The keys that lead here. `-` is an item of a list. */
  readonly path: readonly string[];
  /** The entries that the mappings on that path have before the cursor, innermost last. */
  readonly siblings: readonly ReadonlyMap<string, string>[];
  /** Set when the cursor is in this key's value. */
  readonly key?: string;
  readonly typed: string;
}

interface Level {
  readonly indent: number;
  readonly key: string;
  readonly entries: Map<string, string>;
}

const KEY = /^("[^"]*"|'[^']*'|[^\s#{[].*?):(?:\s+|$)/;
const unquoted = (text: string): string => text.trim().replace(/^(["'])(.*)\1$/, "$2");

/** `text` ends at the cursor. */
export function yamlContext(text: string): YamlContext {
  const lines = text.split("\n");
  const levels: Level[] = [{ indent: -1, key: "", entries: new Map() }];
  const top = (): Level => levels.at(-1) as Level;
  const enter = (indent: number, key: string): unknown => levels.push({ indent, key, entries: new Map() });

  const restOf = (line: string): { indent: number; rest: string } => {
    const lead = /^ *(?:- +)*/.exec(line)?.[0] ?? "";
    const dash = lead.indexOf("-");
    // A list may stand at the indentation of its own key.
    const isLeft = ({ indent, key }: Level): boolean =>
      dash < 0 ? indent >= lead.length : indent > dash || (indent === dash && key === "-");
    while (isLeft(top())) levels.pop();
    for (const { index } of lead.matchAll(/-/g)) enter(index, "-");
    return { indent: lead.length, rest: line.slice(lead.length) };
  };
  for (const line of lines.slice(0, -1).filter((one) => !/^\s*(?:#|$)/.test(one))) {
    const { indent, rest } = restOf(line);
    const [whole, key] = KEY.exec(rest) ?? [];
    if (key === undefined) continue;
    top().entries.set(unquoted(key), unquoted(rest.slice(whole?.length).replace(/\s+#.*/, "")));
    enter(indent, unquoted(key));
  }

  let key: string | undefined;
  let typed = "";
  for (const token of restOf(lines.at(-1) ?? "").rest.split(/(: +|[{},] *|(?<=: +)\[)/)) {
    const sign = token.trim();
    if (sign === ":" && key === undefined) key = unquoted(typed);
    else if (sign === "{" && key !== undefined) enter(0, key);
    else if (sign === "}" && levels.length > 1) levels.pop();
    if (/^[{},]$/.test(sign)) key = undefined;
    typed = /^[:{},[]$/.test(sign) ? "" : typed + token;
  }
  return {
    path: levels.slice(1).map((level) => level.key),
    siblings: levels.map((level) => level.entries),
    key,
    typed,
  };
}
