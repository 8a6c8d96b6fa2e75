import type { XmlElement } from "@millrace/documents";
import { brokenConstraint } from "@millrace/flow";
import { isOn, readConstraints, recordsIn, textIn } from "@millrace/packages";
import type { DataRecord } from "@millrace/values";
import { mismatchOf } from "./content-model.ts";
import type { Finding } from "./findings.ts";
import { type Declaration, type StoredSchemas, targetOf } from "./stored-schemas.ts";

const INSTANCE_NAMESPACE = /\/XMLSchema-instance$/;
const SIMPLE_TYPE = "1";

const CODES = {
  undeclared: "NV-001",
  content: "NV-002",
  attribute: "NV-003",
  schema: "NV-004",
  text: "DT-001",
};

function finding(kind: keyof typeof CODES, pathName: string, message: string): Finding {
  return {
    pathName,
    errorCode: CODES[kind],
    errorMessage: `${pathName} ${message}`,
    isContent: kind === "text",
  };
}

const nameOf = (declaration: DataRecord): string | undefined =>
  textIn(declaration, "name") ?? textIn(targetOf(declaration), "ncName");

const isBuiltIn = (type: DataRecord): boolean => /\/XMLSchema$/.test(textIn(targetOf(type), "xmlns") ?? "");

/** Validates XML against the schemas that are stored in packages. */
export class NodeValidator {
  readonly #schemas: StoredSchemas;

  constructor(schemas: StoredSchemas) {
    this.#schemas = schemas;
  }

  *root(element: XmlElement): Generator<Finding> {
    const declaration = this.#schemas.find("elements", element.namespace, element.localName);
    if (declaration) yield* this.#element(element, declaration, `/${element.name}`);
    else yield finding("undeclared", `/${element.name}`, "is not an element that the schema declares");
  }

  *#element(element: XmlElement, { definition, namespace }: Declaration, path: string): Generator<Finding> {
    const marks = new Map(
      element.attributeNodes
        .filter((attribute) => INSTANCE_NAMESPACE.test(attribute.namespace))
        .map(({ localName, text }) => [localName, text.trim()]),
    );
    if (/^(?:true|1)$/.test(marks.get("nil") ?? "")) {
      if (!isOn(definition, "nillable") && !isOn(definition, "nullable"))
        yield finding("content", path, "must not be nil");
      return;
    }
    const declared = definition.getRecord("type");
    if (!declared || textIn(targetOf(declared), "ncName") === "anyType") return;
    const type =
      this.#typeNamed(marks.get("type"), element) ?? this.#typeOf({ definition: declared, namespace });
    if (!type)
      return yield finding("schema", path, `has the type ${nameOf(declared)}, which no schema declares`);

    yield* this.#attributes(element, type, path);
    const simple =
      textIn(type.definition, "contentType") === SIMPLE_TYPE
        ? type.definition
        : type.definition.getRecord("simpleType");
    if (!simple) return yield* this.#children(element, type, path);
    if (element.elements.length > 0) yield finding("content", path, "must hold only text");
    else yield* this.#text(element.text, { definition: simple, namespace }, path);
  }

  #typeOf(type: Declaration): Declaration | undefined {
    return isBuiltIn(type.definition) ? type : this.#schemas.resolve("types", type);
  }

  /** The type that an `xsi:type` attribute names. */
  #typeNamed(name: string | undefined, element: XmlElement): Declaration | undefined {
    const [, prefix = "", localName] = /^(?:(.+):)?(.+)$/.exec(name ?? "") ?? [];
    return localName ? this.#schemas.find("types", element.namespaceOf(prefix) ?? "", localName) : undefined;
  }

  *#attributes(
    element: XmlElement,
    { definition, namespace }: Declaration,
    path: string,
  ): Generator<Finding> {
    const declared = recordsIn(definition, "attributes");
    const given = element.attributeNodes.filter(
      (attribute) => !/^xmlns(?::|$)/.test(attribute.name) && !INSTANCE_NAMESPACE.test(attribute.namespace),
    );
    for (const attribute of given) {
      const at = `${path}/@${attribute.name}`;
      const use = declared.find((one) => nameOf(one) === attribute.localName);
      const type =
        use &&
        this.#schemas.resolve("attributes", { definition: use, namespace })?.definition.getRecord("type");
      if (type) yield* this.#text(attribute.text, { definition: type, namespace }, at);
      else if (!use && !declared.some((one) => one.has("wildcard")))
        yield finding("attribute", at, "is not declared");
    }
    for (const use of declared) {
      if (
        isOn(use, "required") &&
        !use.has("wildcard") &&
        !given.some(({ localName }) => localName === nameOf(use))
      ) {
        yield finding("attribute", `${path}/@${nameOf(use)}`, "is required but missing");
      }
    }
  }

  *#children(element: XmlElement, { definition, namespace }: Declaration, path: string): Generator<Finding> {
    const model = definition.getRecord("contentModel");
    if (!model) return;
    const { elements } = element;
    const hasText = element.children.some((child) => child.kind === "text" && child.text.trim() !== "");
    if (hasText && !/^(?:mixed|any)$/.test(textIn(model, "modelType") ?? ""))
      yield finding("content", path, "must not hold text");
    const mismatch = mismatchOf(
      model,
      elements.map(({ localName }) => localName),
    );
    if (mismatch) {
      const found = elements[mismatch.index]?.name;
      const wanted = mismatch.expected.join(" or ") || "nothing more";
      yield finding("content", path, `should go on with ${wanted}, but ${found ? `has ${found}` : "ends"}`);
    }

    const declared = new Map(recordsIn(definition, "elements").map((one) => [nameOf(one), one]));
    const counts = new Map<string, number>();
    for (const child of elements) {
      const index = counts.get(child.name) ?? 0;
      counts.set(child.name, index + 1);
      const use = declared.get(child.localName);
      const declaration = use && this.#schemas.resolve("elements", { definition: use, namespace });
      if (declaration) yield* this.#element(child, declaration, `${path}/${child.name}[${index}]`);
    }
  }

  *#text(text: string, declared: Declaration, path: string): Generator<Finding> {
    const constraints = readConstraints(this.#typeOf(declared)?.definition);
    const broken = constraints && brokenConstraint(constraints.base ? text.trim() : text, constraints);
    if (broken) yield finding("text", path, broken);
  }
}
