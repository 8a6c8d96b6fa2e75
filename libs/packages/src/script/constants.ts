import type * as Ast from "@babel/types";
import { field } from "@millrace/flow";

/** The expression at this node has no value until the script runs. */
export class NotConstant extends Error {
  readonly node: Ast.Node;

  constructor(node: Ast.Node) {
    super(`${node.type} is not constant`);
    this.node = node;
  }
}

/** Works out literals, top-level constants and `field.*` calls, without running any of the script. */
export class Constants {
  readonly #declared = new Map<string, Ast.Expression>();
  readonly #visiting = new Set<string>();

  constructor(program: Ast.Program) {
    for (const statement of program.body) {
      const declaration = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
      if (declaration?.type !== "VariableDeclaration") continue;
      for (const { id, init } of declaration.declarations) {
        if (id.type === "Identifier" && init) this.#declared.set(id.name, init);
      }
    }
  }

  /** The expression behind type assertions and a constant's name. */
  unwrap(node: Ast.Node): Ast.Node {
    if (node.type === "TSAsExpression" || node.type === "TSSatisfiesExpression") {
      return this.unwrap(node.expression);
    }
    return (node.type === "Identifier" && this.#declared.get(node.name)) || node;
  }

  valueOf(node: Ast.Node): unknown {
    switch (node.type) {
      case "StringLiteral":
      case "NumericLiteral":
      case "BooleanLiteral":
        return node.value;
      case "TemplateLiteral":
        return node.quasis
          .map(
            ({ value }, i) =>
              `${value.cooked}${node.expressions[i] ? this.valueOf(node.expressions[i]) : ""}`,
          )
          .join("");
      case "UnaryExpression":
        if (node.operator === "-") return -Number(this.valueOf(node.argument));
        break;
      case "ArrayExpression":
        return node.elements.map((element) => element && this.valueOf(element));
      case "ObjectExpression":
        return Object.fromEntries(node.properties.flatMap((property) => this.#entriesOf(property)));
      case "TSAsExpression":
      case "TSSatisfiesExpression":
        return this.valueOf(node.expression);
      case "Identifier":
        return this.#named(node);
      case "CallExpression":
        return this.#parameter(node);
    }
    throw new NotConstant(node);
  }

  #entriesOf(property: Ast.ObjectExpression["properties"][number]): [string, unknown][] {
    if (property.type === "SpreadElement") return Object.entries(this.valueOf(property.argument) ?? {});
    const key = keyOf(property);
    if (property.type !== "ObjectProperty" || key === undefined) throw new NotConstant(property);
    return [[key, this.valueOf(property.value)]];
  }

  #named(node: Ast.Identifier): unknown {
    const declared = this.#declared.get(node.name);
    if (!declared || this.#visiting.has(node.name)) throw new NotConstant(node);
    this.#visiting.add(node.name);
    try {
      return this.valueOf(declared);
    } finally {
      this.#visiting.delete(node.name);
    }
  }

  #parameter(node: Ast.CallExpression): unknown {
    const { callee } = node;
    const isField = callee.type === "MemberExpression" && nameOf(callee.object) === "field";
    const kind = isField ? nameOf(callee.property) : undefined;
    if (kind === undefined || !Object.hasOwn(field, kind)) throw new NotConstant(node);
    const make = field[kind as keyof typeof field] as (...args: unknown[]) => unknown;
    return make(...node.arguments.map((argument) => this.valueOf(argument)));
  }
}

export function nameOf(node: Ast.Node): string | undefined {
  return node.type === "Identifier" ? node.name : undefined;
}

export function keyOf(property: Ast.ObjectExpression["properties"][number]): string | undefined {
  if (property.type === "SpreadElement" || property.computed) return undefined;
  return property.key.type === "StringLiteral" ? property.key.value : nameOf(property.key);
}
