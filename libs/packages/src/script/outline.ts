import { createRequire } from "node:module";
import type * as Babel from "@babel/parser";
import type * as Ast from "@babel/types";
import { lazy, messageOf, problemError } from "@millrace/core";
import { emptySignature, fieldsOf, type Parameters, type Signature } from "@millrace/flow";
import { Constants, keyOf, NotConstant, nameOf } from "./constants.ts";

/** What can be told about a TypeScript service without running it. */
export interface ScriptOutline {
  readonly summary?: string;
  readonly signature: Signature;
  /** The services that it invokes by a constant name. */
  readonly calls: readonly string[];
}

const babel = lazy(() => createRequire(import.meta.url)("@babel/parser") as typeof Babel);

export function outlineScript(source: string, file: string): ScriptOutline {
  const program = parse(source, file);
  const constants = new Constants(program);
  const definition = definitionIn(program, constants);
  if (!definition) {
    throw problemError("INVALID_DEFINITION", "the file does not export a service", {
      at: { file, line: 1, column: 1 },
      hint: "write `export default defineService({ ... })`; other modules belong outside ns/, as in lib/",
    });
  }
  // A part that is computed when the script loads is left out here, and still holds when the service runs.
  const part = <T>(key: string): T | undefined => {
    const property = definition.properties.find((candidate) => keyOf(candidate) === key);
    return property?.type === "ObjectProperty" ? (ifConstant(constants, property.value) as T) : undefined;
  };
  const [input, output] = [part<Parameters>("input"), part<Parameters>("output")];
  return {
    summary: part<string>("summary"),
    signature: {
      input: input ? { fields: fieldsOf(input) } : emptySignature.input,
      output: output ? { fields: fieldsOf(output) } : emptySignature.output,
    },
    calls: [...new Set(invokedNames(program, constants))],
  };
}

function parse(source: string, file: string): Ast.Program {
  try {
    return babel().parse(source, { sourceType: "module", plugins: ["typescript"] }).program;
  } catch (error) {
    const { line = 1, column = 0 } = (error as { loc?: { line: number; column: number } }).loc ?? {};
    throw problemError("INVALID_DEFINITION", messageOf(error).replace(/\.? \(\d+:\d+\)$/, ""), {
      at: { file, line, column: column + 1 },
    });
  }
}

function definitionIn(program: Ast.Program, constants: Constants): Ast.ObjectExpression | undefined {
  const exported = program.body.find((statement) => statement.type === "ExportDefaultDeclaration");
  if (!exported) return undefined;
  const call = constants.unwrap(exported.declaration);
  const [argument] = call.type === "CallExpression" ? call.arguments : [];
  const spec = argument && constants.unwrap(argument);
  return spec?.type === "ObjectExpression" ? spec : { type: "ObjectExpression", properties: [] };
}

function ifConstant(constants: Constants, node: Ast.Node): unknown {
  try {
    return constants.valueOf(node);
  } catch (error) {
    if (error instanceof NotConstant) return undefined;
    throw error;
  }
}

function* invokedNames(node: Ast.Node, constants: Constants): Iterable<string> {
  if (node.type === "CallExpression" && nameOf(node.callee) === "invoke" && node.arguments[1]) {
    const name = ifConstant(constants, node.arguments[1]);
    if (typeof name === "string") yield name;
  }
  for (const child of Object.values(node).flat()) {
    if (typeof child?.type === "string") yield* invokedNames(child, constants);
  }
}
