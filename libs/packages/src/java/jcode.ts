import { decodeText } from "@millrace/documents";
import type { Dimension, Field, Signature } from "@millrace/flow";
import { DataRecord } from "@millrace/values";
import type { CodedNode } from "../model/node.ts";
import type { PackageFiles } from "../model/package.ts";

const SOURCE_FOLDER = "code/source";

const SERVICE = /<<(?:B2B|IS)-START\(\s*([\p{L}\p{N}_$]+)\s*\)>>(.*?)<<(?:B2B|IS)-END>>/gsu;
const SIGNATURE_LINE = /^\s*\/\/\s*\[([io])\]\s*(-*)\s*(\w+):([012]):(\w+)[ \t]+(.*\S)/gm;

/** Java sources declare no encoding. One that is not Unicode comes from Windows, as a rule. */
export function decodeJavaSource(content: Uint8Array): string {
  try {
    return decodeText(content);
  } catch {
    return decodeText(content, { charset: "windows-1252" });
  }
}

/** The path of each source in code/source, by the name of its class. */
export function javaSources(files: PackageFiles): Map<string, string> {
  const paths = files.paths(SOURCE_FOLDER).filter((path) => path.endsWith(".java"));
  const classOf = (path: string): string => path.slice(SOURCE_FOLDER.length + 1, -".java".length);
  return new Map(paths.map((path) => [classOf(path).replaceAll("/", "."), path]));
}

export function classFileOf(className: string): string {
  return `code/classes/${className.replaceAll(".", "/")}.class`;
}

/**
 * The services that jcode tags declare. A source that has a class file has been through the vendor's tools,
 * and then ns/ alone says which services exist, unless there is nothing in it.
 */
export function taggedServices(packageName: string, files: PackageFiles, hasNodes: boolean): CodedNode[] {
  const sources = [...javaSources(files)];
  const compiled = new Set(hasNodes && sources.length > 0 ? files.paths("code/classes") : []);
  return sources.flatMap(([className, file]) => {
    if (compiled.has(classFileOf(className))) return [];
    const text = decodeJavaSource(files.read(file) ?? new Uint8Array());
    return [...text.matchAll(SERVICE)].map(
      ([, method, body = ""]): CodedNode => ({
        kind: "java",
        name: `${className}:${method}`,
        package: packageName,
        file,
        signature: signatureIn(body),
        settings: {},
        definition: new DataRecord(),
      }),
    );
  });
}

/** From lines such as `// [i] - field:1:required phone`, where each dash is a level of nesting. */
function signatureIn(body: string): Signature {
  const [input, output]: [Field[], Field[]] = [[], []];
  for (const [, direction, dashes = "", type, dimension, option, rest = ""] of body.matchAll(
    SIGNATURE_LINE,
  )) {
    let siblings = direction === "i" ? input : output;
    for (const _ of dashes) siblings = (siblings.at(-1)?.fields as Field[] | undefined) ?? siblings;
    // Choices follow a name in braces, and a record's name follows a reference.
    const [name = "", reference] = type === "recref" ? rest.split(/\s+/) : rest.split(/\s+\{/);
    siblings.push({
      name,
      type: type === "field" ? "string" : type === "object" ? "object" : "record",
      dimension: Number(dimension) as Dimension,
      ...(option === "optional" && { optional: true }),
      ...(type === "recref" && reference ? { reference } : type === "record" && { fields: [] }),
    });
  }
  return { input: { fields: input }, output: { fields: output } };
}
