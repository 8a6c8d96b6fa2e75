import { DataRecord, List } from "@millrace/values";

/** One description from a subschema entry (RFC 4512): each keyword with its values. */
type Description = ReadonlyMap<string, readonly string[]>;

const FLAGS = /^(?:OBSOLETE|SINGLE-VALUE|COLLECTIVE|NO-USER-MODIFICATION|ABSTRACT|STRUCTURAL|AUXILIARY)$/;

function parseDescription(text: string): Description {
  const tokens = (text.match(/'[^']*'|[()]|[^\s()$']+/g) ?? []).slice(1, -1);
  const unquote = (token: string): string =>
    token
      .replace(/^'(.*)'$/s, "$1")
      .replace(/\\(27|5c)/gi, (_, code: string) => (code === "27" ? "'" : "\\"));
  const description = new Map([["NUMERICOID", tokens.splice(0, 1)]]);
  for (let keyword = tokens.shift(); keyword; keyword = tokens.shift()) {
    if (FLAGS.test(keyword)) description.set(keyword, ["true"]);
    else if (tokens[0] !== "(") description.set(keyword, tokens.splice(0, 1).map(unquote));
    else
      description.set(
        keyword,
        tokens
          .splice(0, tokens.indexOf(")") + 1)
          .slice(1, -1)
          .map(unquote),
      );
  }
  return description;
}

/** The definition with this name or number, together with what it inherits. */
export function findDefinition(texts: readonly string[], name: string): DataRecord | undefined {
  const all = texts.map(parseDescription);
  const find = (wanted: string): Description[] =>
    all.filter((one) =>
      [...(one.get("NAME") ?? []), ...(one.get("NUMERICOID") ?? [])].some(
        (own) => own.toLowerCase() === wanted.trim().toLowerCase(),
      ),
    );
  const [own] = find(name);
  if (!own) return undefined;
  const lineage = new Set([own]);
  for (const one of lineage) for (const parent of (one.get("SUP") ?? []).flatMap(find)) lineage.add(parent);
  const inherited = (keyword: string): string[] => [
    ...new Set([...lineage].flatMap((one) => one.get(keyword) ?? [])),
  ];

  const record = DataRecord.from(
    [...own].map(([keyword, values]) => [
      keyword,
      values.length === 1 ? values[0] : new List("string", [...values]),
    ]),
  );
  const [first, ...aliases] = own.get("NAME") ?? [];
  if (first) record.set("NAME", first);
  if (aliases.length > 0) record.set("ALIASES", new List("string", aliases));
  const [syntax] = inherited("SYNTAX");
  if (syntax) record.set("SYNTAX", syntax.replace(/\{.*/, ""));
  else for (const keyword of ["MUST", "MAY"]) record.set(keyword, new List("string", inherited(keyword)));
  return record;
}
