import { readFileSync } from "node:fs";
import { join } from "node:path";
import { commentText, Identifiers, snakeCase } from "../names.ts";
import { indented, isBytes, type Outline, type Skeleton, type Variable } from "./skeleton.ts";

const LIBRARY = join(import.meta.dirname, "../../c/service");

const RESERVED = `in out main serve auto bool break case char const continue default do double else enum errno extern false
  float for goto if inline int linux long register restrict return short signed size_t sizeof static struct switch true typedef
  typeof union unix unsigned void volatile while asm`;

export function cSkeleton({ folder, shortName, comment, input, output }: Outline): Skeleton {
  const program = `${folder}.${shortName}`;
  const names = new Identifiers(RESERVED);
  const lines = [
    `/* ${commentText(`${folder}:${shortName}${comment ? `: ${comment}` : ""}`)} */`,
    '#include "values.h"',
    "",
    "static int serve(const Values *in, Values *out) {",
    ...indented([
      ...(input.length > 0 ? reading(input, "in", names) : ["(void)in;"]),
      "",
      '/* Do the work here. To fail the call: return values_fail("no such item: %s", sku); */',
      "",
      ...(output.length > 0 ? writing(output, "out", names) : ["(void)out;"]),
      "return 0;",
    ]),
    "}",
    "",
    "int main(void) { return values_serve(serve); }",
  ];
  const shared = ["values.h", "values.c", "Makefile"].map((file) => [
    `code/source/${file}`,
    readFileSync(join(LIBRARY, file), "utf8"),
  ]);
  return {
    source: `code/source/${program}.c`,
    text: () => `${lines.join("\n")}\n`,
    shared: Object.fromEntries(shared),
    definition: { kind: "program", command: `code/libs/${program}` },
  };
}

function reading(variables: readonly Variable[], record: string, names: Identifiers): string[] {
  return variables.flatMap((variable) => {
    const name = names.claim(snakeCase(variable.name));
    const from = `${record}, ${literal(variable.name)}`;
    const unused = `(void)${name};`;
    if (isBytes(variable)) {
      const size = names.claim(`${name}_size`);
      return [
        `size_t ${size};`,
        `const unsigned char *${name} = values_get_bytes(${from}, &${size});`,
        unused,
      ];
    }
    if (variable.dimension === 0 && variable.type !== "record") {
      return [`const char *${name} = values_get_string(${from});`, unused];
    }
    if (variable.dimension === 0) {
      const inner = reading(variable.fields, name, names);
      return [
        `const Values *${name} = values_get_record(${from});`,
        ...(inner.length > 0 ? inner : [unused]),
      ];
    }
    const [item, position] = [names.claim(`${name}_item`), names.claim("i")];
    const kind = variable.dimension === 2 ? "list" : variable.type === "record" ? "record" : "string";
    const inner = kind === "record" ? reading(variable.fields, item, names) : [];
    return [
      `const Values *${name} = values_get_list(${from});`,
      `for (size_t ${position} = 0; ${position} < values_size(${name}); ${position}++) {`,
      ...indented([
        `const ${kind === "string" ? "char" : "Values"} *${item} = values_${kind}_at(${name}, ${position});`,
        ...(inner.length > 0 ? inner : [`(void)${item};`]),
      ]),
      "}",
    ];
  });
}

function writing(variables: readonly Variable[], record: string, names: Identifiers): string[] {
  return variables.flatMap((variable) => {
    const into = `${record}, ${literal(variable.name)}`;
    if (isBytes(variable)) return `values_put_bytes(${into}, "", 0);`;
    if (variable.dimension === 0 && variable.type !== "record") {
      return `values_put_string(${into}, ${variable.type === "string" ? '""' : "NULL"});`;
    }
    const make = `values_put_${variable.dimension === 0 ? "record" : "list"}(${into})`;
    if (variable.fields.length === 0) return `${make};`;
    const name = names.claim(snakeCase(variable.name));
    const made = variable.dimension === 0 ? make : `values_add_record(${make})`;
    return [`Values *${name} = ${made};`, ...writing(variable.fields, name, names)];
  });
}

/** Octal escapes end after three digits, whatever follows; and `??` could begin a trigraph. */
function literal(text: string): string {
  const escaped = (character: string): string => `\\${character.charCodeAt(0).toString(8).padStart(3, "0")}`;
  return `"${text.replace(/["\\]|\?(?=\?)|[^ -~\u00a0-\uffff]/g, (found) => (found > "\x7f" ? found : escaped(found)))}"`;
}
