import { problemError } from "@millrace/core";
import { camelCase, docComment, Identifiers } from "../names.ts";
import { indented, isBytes, type Outline, type Skeleton, type Variable } from "./skeleton.ts";

const KEYWORDS = `abstract assert boolean break byte case catch char class const continue default do double else enum extends
  false final finally float for goto if implements import instanceof int interface long native new null package private
  protected public return short static strictfp super switch synchronized this throw throws transient true try void volatile while`;

const IMPORTS = [
  "com.wm.app.b2b.server.ServiceException",
  "com.wm.data.IData",
  "com.wm.data.IDataCursor",
  "com.wm.data.IDataFactory",
  "com.wm.data.IDataUtil",
];

/** The services of a folder share a class, so the method joins the ones that are there. */
export function javaSkeleton(outline: Outline): Skeleton {
  const { folder, shortName } = outline;
  const parts = folder.split(".");
  const unfit = [...parts, shortName].find((part) => !isIdentifier(part));
  if (unfit !== undefined) {
    throw problemError(
      "BAD_INPUT",
      `a Java service is a method of its folder's class, and "${unfit}" is no Java name`,
    );
  }
  const source = `code/source/${parts.join("/")}.java`;
  const heading = parts.length > 1 ? `package ${parts.slice(0, -1).join(".")};\n\n` : "";
  const emptyClass = `${heading}public final class ${parts.at(-1)} {\n}\n`;
  const text = (present = emptyClass): string => {
    if (new RegExp(`\\b(?:void|Values)\\s+${RegExp.escape(shortName)}\\s*\\(`).test(present)) {
      throw problemError("CONFLICT", `${source} has a method ${shortName} already`);
    }
    const end = present.lastIndexOf("}");
    const before = present.slice(0, end).trimEnd();
    return withImports(
      `${before}\n${before.endsWith("{") ? "" : "\n"}${methodOf(outline)}\n${present.slice(end)}`,
    );
  };
  return { source, text, definition: { kind: "java" } };
}

function isIdentifier(name: string): boolean {
  return /^[\p{L}_$][\p{L}\p{N}_$]*$/u.test(name) && !KEYWORDS.split(/\s+/).includes(name);
}

function withImports(source: string): string {
  const isImported = (name: string): boolean =>
    source.includes(`import ${name};`) || source.includes(`import ${name.replace(/\w+$/, "*")};`);
  const lines = IMPORTS.filter((name) => !isImported(name)).map((name) => `import ${name};\n`);
  if (lines.length === 0) return source;
  const heading = /^\s*package\s[^;]+;\s*/m.exec(source);
  const at = heading ? heading.index + heading[0].length : 0;
  return `${source.slice(0, at)}${lines.join("")}\n${source.slice(at)}`;
}

function methodOf({ shortName, comment, input, output }: Outline): string {
  const names = new Identifiers(`${KEYWORDS} pipeline cursor`);
  const body = [
    "IDataCursor cursor = pipeline.getCursor();",
    ...reading(input, "cursor", names),
    "",
    '// Do the work here. To fail the call: throw new ServiceException("no such item");',
    "",
    ...writing(output, "cursor", names),
    "cursor.destroy();",
  ];
  const method = [
    `public static void ${shortName}(IData pipeline) throws ServiceException {`,
    ...indented(body),
    "}",
  ];
  return docComment(comment, "  ") + indented(method).join("\n");
}

function typeOf(variable: Variable): string {
  const item = { string: "String", record: "IData", object: isBytes(variable) ? "byte[]" : "Object" };
  return item[variable.type] + "[]".repeat(variable.dimension);
}

const GETTERS = new Map([
  ["String", "getString"],
  ["String[]", "getStringArray"],
  ["String[][]", "getStringTable"],
  ["IData", "getIData"],
  ["IData[]", "getIDataArray"],
  ["Object", "get"],
]);

function reading(variables: readonly Variable[], cursor: string, names: Identifiers): string[] {
  return variables.flatMap((variable) => {
    const [type, name] = [typeOf(variable), names.claim(camelCase(variable.name))];
    const getter = GETTERS.has(type) ? `IDataUtil.${GETTERS.get(type)}` : `(${type}) IDataUtil.get`;
    const line = `${type} ${name} = ${getter}(${cursor}, ${JSON.stringify(variable.name)});`;
    if (variable.fields.length === 0 || variable.dimension > 1) return line;
    const item = variable.dimension === 0 ? name : names.claim(`${name}Item`);
    const inner = names.claim(`${name}Cursor`);
    const heading =
      item === name
        ? `if (${name} != null) {`
        : `for (IData ${item} : ${name} == null ? new IData[0] : ${name}) {`;
    const body = [`IDataCursor ${inner} = ${item}.getCursor();`, ...reading(variable.fields, inner, names)];
    return [line, heading, ...indented(body), "}"];
  });
}

function writing(variables: readonly Variable[], cursor: string, names: Identifiers): string[] {
  return variables.flatMap((variable) => {
    const put = (value: string): string =>
      `IDataUtil.put(${cursor}, ${JSON.stringify(variable.name)}, ${value});`;
    const type = typeOf(variable);
    if (variable.fields.length === 0 || variable.dimension > 1) {
      const empty = { String: '""', IData: "IDataFactory.create()", Object: "null" }[type];
      return put(empty ?? `new ${type.replace("[]", "[0]")}`);
    }
    const name = names.claim(camelCase(variable.name));
    const inner = names.claim(`${name}Cursor`);
    return [
      `IData ${name} = IDataFactory.create();`,
      `IDataCursor ${inner} = ${name}.getCursor();`,
      ...writing(variable.fields, inner, names),
      put(variable.dimension === 0 ? name : `new IData[] {${name}}`),
    ];
  });
}
