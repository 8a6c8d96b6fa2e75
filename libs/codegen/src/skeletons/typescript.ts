import { indented, isBytes, type Outline, type Skeleton, type Variable } from "./skeleton.ts";

export function typescriptSkeleton({ folder, shortName, comment, input, output }: Outline): Skeleton {
  const lines = [
    'import { defineService, field } from "millrace";',
    "",
    "export default defineService({",
    ...indented([
      `summary: ${JSON.stringify(comment ?? "Say what it does.")},`,
      ...braced("input: ", input.flatMap(declaration), ","),
      ...braced("output: ", output.flatMap(declaration), ","),
      "run(input) {",
      ...indented([
        '// Do the work here, with input. To fail the call: throw serviceError("no such item"), from "millrace".',
        ...braced("return ", output.flatMap(placeholder), ";"),
      ]),
      "},",
    ]),
    "});",
  ];
  return { source: `ns/${folder.replaceAll(".", "/")}/${shortName}.ts`, text: () => `${lines.join("\n")}\n` };
}

function braced(before: string, lines: readonly string[], after: string): string[] {
  return lines.length === 0 ? [`${before}{}${after}`] : [`${before}{`, ...indented(lines), `}${after}`];
}

function keyOf({ name }: Variable): string {
  if (name === "__proto__") return '["__proto__"]';
  return /^[A-Za-z_$][\w$]*$/.test(name) ? name : JSON.stringify(name);
}

function declaration(variable: Variable): string[] {
  const { type, dimension, fields, optional, comment = "" } = variable;
  const call = (maker: string): string => `${keyOf(variable)}: field.${maker}(${JSON.stringify(comment)}`;
  const end = `${optional ? ", { optional: true }" : ""}),`;
  if (fields.length > 0 && dimension < 2) {
    return braced(
      `${call(dimension === 0 ? "recordOf" : "recordListOf")}, `,
      fields.flatMap(declaration),
      end,
    );
  }
  const makers = {
    string: ["string", "stringList", "stringTable"],
    record: ["record", "recordList"],
    object: [isBytes(variable) ? "bytes" : "object"],
  };
  return [call(makers[type][dimension] ?? "list") + end];
}

function placeholder(variable: Variable): string[] {
  const { type, dimension, fields } = variable;
  const key = `${keyOf(variable)}: `;
  if (type === "record" && dimension === 0) return braced(key, fields.flatMap(placeholder), ",");
  if (fields.length > 0 && dimension === 1) return braced(`${key}[`, fields.flatMap(placeholder), "],");
  if (type === "object" || dimension === 2) {
    const isStrings = type === "string";
    return [`${key}${isBytes(variable) ? "new Uint8Array()" : isStrings ? "[]" : "null"},`];
  }
  return [`${key}${dimension === 0 ? '""' : "[]"},`];
}
