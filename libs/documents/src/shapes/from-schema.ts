import type { Constraints } from "@millrace/flow";
import { declaredPrefix, type XmlElement } from "../tree/nodes.ts";
import { childCounts, type Occurrence, type Particle } from "../xml/dtd.ts";
import { facetsOf } from "./schema-facets.ts";
import { partsOf, SCHEMA_NAMESPACE, type SchemaSet, schemaError } from "./schema-set.ts";
import { bodyMember, type Member, type Structure } from "./structure.ts";

/** A complex type, with all that it inherits. */
interface Content {
  readonly attributes: ReadonlyMap<string, Member>;
  readonly particles: readonly XmlElement[];
  /** Present when the element may hold text. */
  readonly text?: Constraints;
}

const GROUPS = ["sequence", "choice", "all", "group"];
const ANY_CONTENT: Content = { attributes: new Map(), particles: [] };

/** Turns the declarations of an XML Schema into the members that its documents convert to. */
export class SchemaReader {
  readonly #schemas: SchemaSet;
  readonly #structures = new Map<XmlElement, Structure>();
  readonly #prefixes = new Map<string, string>([
    ["", ""],
    ["http://www.w3.org/XML/1998/namespace", "xml"],
  ]);
  /** The types and groups that are being read, since a faulty schema may derive one from itself. */
  readonly #open = new Set<XmlElement>();
  readonly #unfilled: [Structure, Content][] = [];

  constructor(schemas: SchemaSet) {
    this.#schemas = schemas;
  }

  root(declaration: XmlElement): Member {
    const member = this.#element(declaration);
    for (const [structure, content] of this.#unfilled) structure.members.push(...this.#membersOf(content));
    return member;
  }

  #element(declaration: XmlElement): Member {
    const member = { ...this.#identityOf(declaration), dimension: 0 } as const;
    const type = this.#typeOf(declaration, "type");
    if (typeof type !== "object" || type.localName === "simpleType") {
      if (type === undefined || type === "anyType") return { ...member, type: "object" };
      return {
        ...member,
        type: "string",
        constraints: this.#valueOf(declaration, this.#constraintsOf(type)),
      };
    }
    const content = this.#contentOf(type);
    if (content.attributes.size + content.particles.length === 0) {
      return { ...member, type: "string", constraints: this.#valueOf(declaration, content.text ?? {}) };
    }
    const structure = this.#structures.get(type) ?? {
      name: type.attribute("name") ?? member.name,
      members: [],
    };
    if (!this.#structures.has(type)) this.#unfilled.push([structure, content]);
    this.#structures.set(type, structure);
    return { ...member, type: "record", structure };
  }

  #membersOf({ attributes, particles, text }: Content): Member[] {
    const declarations = new Map<string, XmlElement>();
    const parts = particles.flatMap((particle) => this.#particle(particle, declarations));
    const children = [...childCounts({ group: "sequence", parts, occurs: "" })].map(
      ([name, { optional, repeats }]): Member => ({
        ...this.#element(declarations.get(name) as XmlElement),
        optional,
        dimension: repeats ? 1 : 0,
      }),
    );
    return [
      ...attributes.values(),
      ...(text ? [{ ...bodyMember, constraints: nonEmpty(text) }] : []),
      ...children,
    ];
  }

  /** In the terms of a DTD, whose rules tell what is optional and what repeats. */
  #particle(part: XmlElement, declarations: Map<string, XmlElement>): Particle[] {
    if (part.attribute("maxOccurs") === "0") return [];
    const occurs = occurrenceOf(part);
    const reference = part.attribute("ref");
    if (part.localName === "any") return [{ group: "sequence", parts: [], occurs }];
    if (part.localName === "element") {
      const candidates = reference
        ? this.#substitutesFor(this.#schemas.lookUp("element", part, reference))
        : [part];
      const parts = candidates.map((declaration): Particle => {
        const { name } = this.#identityOf(declaration);
        declarations.set(name, declaration);
        return { name, occurs: "" };
      });
      return [{ group: "choice", parts, occurs }];
    }
    const holder = reference ? this.#schemas.lookUp("group", part, reference) : part;
    const parts = this.#inside(holder, () =>
      partsOf(holder, "element", "any", ...GROUPS).flatMap((child) => this.#particle(child, declarations)),
    );
    return [{ group: part.localName === "choice" ? "choice" : "sequence", parts, occurs }];
  }

  #substitutesFor(head: XmlElement): XmlElement[] {
    const members = this.#schemas.elements.filter((element) => this.#headOf(element) === head);
    const substitutes = this.#inside(head, () => members.flatMap((member) => this.#substitutesFor(member)));
    return head.attribute("abstract") === "true" ? substitutes : [head, ...substitutes];
  }

  #headOf(element: XmlElement): XmlElement | undefined {
    const name = element.attribute("substitutionGroup");
    return name === undefined ? undefined : this.#schemas.lookUp("element", element, name);
  }

  #contentOf(type: XmlElement | string | undefined): Content {
    if (type === undefined || type === "anyType") return ANY_CONTENT;
    if (typeof type === "string" || type.localName === "simpleType")
      return { ...ANY_CONTENT, text: this.#constraintsOf(type) };
    return this.#inside(type, () => {
      const [wrapper] = partsOf(type, "simpleContent", "complexContent");
      const [derivation] = partsOf(wrapper, "extension", "restriction");
      const base = this.#contentOf(derivation && this.#typeOf(derivation, "base"));
      const own = derivation ?? type;
      const isMixed = [type, wrapper].some((part) => part?.attribute("mixed") === "true");
      return {
        attributes: this.#attributesOf(own, new Map(base.attributes)),
        particles: [...(own.localName === "extension" ? base.particles : []), ...partsOf(own, ...GROUPS)],
        text: base.text || isMixed ? { ...base.text, ...facetsOf(own) } : undefined,
      };
    });
  }

  #attributesOf(holder: XmlElement, attributes: Map<string, Member>): Map<string, Member> {
    for (const use of partsOf(holder, "attribute", "attributeGroup")) {
      const reference = use.attribute("ref") ?? "";
      if (use.localName === "attributeGroup") {
        const group = this.#schemas.lookUp("attributeGroup", use, reference);
        this.#inside(group, () => this.#attributesOf(group, attributes));
        continue;
      }
      const isBuiltIn = reference.startsWith("xml:");
      const declaration = reference && !isBuiltIn ? this.#schemas.lookUp("attribute", use, reference) : use;
      const identity = isBuiltIn ? { name: reference } : this.#identityOf(declaration);
      const name = `@${identity.name}`;
      const constraints = this.#valueOf(use, this.#constraintsOf(this.#typeOf(declaration, "type")));
      const optional = use.attribute("use") !== "required";
      attributes.set(name, { ...identity, name, type: "string", dimension: 0, optional, constraints });
      if (use.attribute("use") === "prohibited") attributes.delete(name);
    }
    return attributes;
  }

  /** A type's declaration, or the name of a built-in type. */
  #typeOf(user: XmlElement, attribute: "type" | "base"): XmlElement | string | undefined {
    const written = user.attribute(attribute);
    if (written === undefined) {
      const head = this.#headOf(user);
      return (
        partsOf(user, "simpleType", "complexType")[0] ??
        (head && this.#inside(user, () => this.#typeOf(head, "type")))
      );
    }
    const { namespace, name } = this.#schemas.resolve(user, written);
    return namespace === SCHEMA_NAMESPACE ? name : this.#schemas.lookUp("type", user, written);
  }

  /** A list or a union has none that a record could state. */
  #constraintsOf(type: XmlElement | string | undefined): Constraints {
    if (typeof type !== "object")
      return type === undefined || /^(?:string|anySimpleType)$/.test(type) ? {} : { base: type };
    const [restriction] = partsOf(type, "restriction");
    if (!restriction) return {};
    return this.#inside(type, () => ({
      ...this.#constraintsOf(this.#typeOf(restriction, "base")),
      ...facetsOf(restriction),
    }));
  }

  #valueOf(declaration: XmlElement, constraints: Constraints): Constraints | undefined {
    const fixed = declaration.attribute("fixed");
    return nonEmpty(fixed === undefined ? constraints : { ...constraints, enumeration: [fixed] });
  }

  #identityOf(declaration: XmlElement): Pick<Member, "name" | "namespace" | "comment"> {
    const { root } = declaration.document;
    const localName = declaration.attribute("name");
    if (!localName) throw schemaError(declaration, `this <${declaration.name}> has no name`);
    const form = declaration.attribute("form") ?? root.attribute(`${declaration.localName}FormDefault`);
    const namespace =
      declaration.parent === root || form === "qualified" ? this.#schemas.targetOf(declaration) : "";
    const prefix = this.#prefixFor(namespace, root);
    const [documentation] = partsOf(partsOf(declaration, "annotation")[0], "documentation");
    return {
      name: prefix ? `${prefix}:${localName}` : localName,
      namespace: namespace || undefined,
      comment: documentation?.text.trim().replace(/\s+/g, " ") || undefined,
    };
  }

  /** The schema's own prefix. Where it has none, the first namespace goes without, and others get one made up. */
  #prefixFor(namespace: string, root: XmlElement): string {
    const known = this.#prefixes.get(namespace);
    if (known !== undefined) return known;
    const taken = [...this.#prefixes].flatMap(([uri, prefix]) => (uri ? [prefix] : []));
    const own = root.attributeNodes.flatMap(
      ({ name, text }) => (text === namespace && declaredPrefix(name)) || [],
    );
    const bare = taken.length === 1 ? [""] : [];
    const prefix = [...own, ...bare].find((candidate) => !taken.includes(candidate)) ?? `ns${taken.length}`;
    this.#prefixes.set(namespace, prefix);
    return prefix;
  }

  #inside<T>(declaration: XmlElement, read: () => T): T {
    if (this.#open.has(declaration)) throw schemaError(declaration, "this declaration is defined by itself");
    this.#open.add(declaration);
    const result = read();
    this.#open.delete(declaration);
    return result;
  }
}

function occurrenceOf(part: XmlElement): Occurrence {
  const isOptional = part.attribute("minOccurs")?.trim() === "0";
  if ((part.attribute("maxOccurs")?.trim() ?? "1") === "1") return isOptional ? "?" : "";
  return isOptional ? "*" : "+";
}

function nonEmpty(constraints: Constraints): Constraints | undefined {
  return Object.keys(constraints).length > 0 ? constraints : undefined;
}
