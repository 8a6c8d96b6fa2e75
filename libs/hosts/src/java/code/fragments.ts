import { parseValuesXml } from "@millrace/documents";
import { type PackageFiles, textIn, textsIn } from "@millrace/packages";
import { decodeJavaSource } from "@millrace/packages/java";
import type { DataRecord } from "@millrace/values";

const STANDARD_IMPORTS = [
  "com.wm.data.*",
  "com.wm.util.Values",
  "com.wm.app.b2b.server.Service",
  "com.wm.app.b2b.server.ServiceException",
];

/** The class of a folder, put together from its node.idf and the java.frag of each of these services. */
export function sourceFromFragments(
  files: PackageFiles,
  className: string,
  services: readonly string[],
): string {
  const folder = `ns/${className.replaceAll(".", "/")}`;
  const shared = readValues(files, `${folder}/node.idf`);
  const dot = className.lastIndexOf(".");
  const superclass = textIn(shared, "extends");
  const interfaces = textsIn(shared, "implements").filter(Boolean);
  return [
    dot < 0 ? "" : `package ${className.slice(0, dot)};`,
    ...[...STANDARD_IMPORTS, ...textsIn(shared, "imports").filter(Boolean)].map((name) => `import ${name};`),
    `public final class ${className.slice(dot + 1)}`,
    superclass ? `extends ${superclass}` : "",
    interfaces.length > 0 ? `implements ${interfaces.join(", ")}` : "",
    "{",
    ...services.map((name) => methodOf(name, readValues(files, `${folder}/${name}/java.frag`))),
    codeIn(shared, "shared"),
    "}",
  ].join("\n");
}

/** `if (true)` lets a body end in its own return. */
function methodOf(name: string, fragment: DataRecord | undefined): string {
  const body = codeIn(fragment, "body");
  const form = textIn(fragment, "sigtype");
  const takesValues = form ? form === "java 3.0" : /\b(?:in|out)\b/.test(body) && !/\bpipeline\b/.test(body);
  return takesValues
    ? `public static Values ${name}(Values in) throws Exception { Values out = in; if (true) {\n${body}\n} return out; }`
    : `public static void ${name}(IData pipeline) throws ServiceException {\n${body}\n}`;
}

function codeIn(record: DataRecord | undefined, key: string): string {
  return decodeJavaSource(Buffer.from(textIn(record, key) ?? "", "base64"));
}

function readValues(files: PackageFiles, path: string): DataRecord | undefined {
  const content = files.read(path);
  return content && parseValuesXml(content, { file: path, stopAtRootEnd: true });
}
