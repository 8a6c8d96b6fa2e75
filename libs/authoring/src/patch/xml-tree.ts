import { escapeXmlAttribute, parseXml, type XmlElement } from "@millrace/documents";
import { type Aligned, type Alignment, align, memoized, pairBy } from "./align.ts";

const STEPS = new Set(["INVOKE", "MAP", "SEQUENCE", "BRANCH", "LOOP", "RETRY", "EXIT"]);
const ATTRIBUTE = /\s+([^\s=]+)\s*=\s*(?:"[^"]*"|'[^']*')/g;
const READING = { skipContentOf: ["MAPSOURCE", "MAPTARGET"], stopAtRootEnd: true };

/** Makes the change from `before` to `after` in a flow.xml or a node.ndf, and leaves every other byte alone. */
export function patchXml(own: string, before: string, after: string): string {
  const [mine, was, wanted] = [own, before, after].map((text) => parseXml(text, READING).root) as [
    XmlElement,
    XmlElement,
    XmlElement,
  ];
  const steps = new Map<string, Aligned<XmlElement>>();
  collectSteps(mine, was, steps);
  const alignment = {
    slotOf,
    fingerprint,
    likenesses,
    elsewhere: (step: XmlElement) => steps.get(identity(step)),
  };
  const patched = patchElement({ own: mine, before: was, after: wanted }, alignment);
  return own.slice(0, mine.start) + patched + own.slice(mine.end);
}

/** A Values document names its entries. In a flow, only the mode tells the two maps of a call apart. */
function slotOf(element: XmlElement): string {
  const half = /(?:IN|OUT)PUT$/i.exec(element.attribute("MODE") ?? "")?.[0].toUpperCase() ?? "";
  return element.attribute("name") ?? element.name + half;
}

const fingerprint: (element: XmlElement) => string = memoized(({ name, attributes, elements, text }) =>
  elements.length > 0
    ? `${JSON.stringify([name, attributes])}(${elements.map(fingerprint).join()})`
    : JSON.stringify([name, attributes, text]),
);

/** A step is still itself after a move has changed its label. */
function identity(step: XmlElement): string {
  const attributes = step.attributeNodes
    .filter(({ name }) => name !== "NAME")
    .map(({ name, text }) => name + text);
  return JSON.stringify([step.name, attributes]) + step.elements.map(fingerprint).join();
}

const fieldName = ({ elements }: XmlElement): string | undefined =>
  elements.find((entry) => entry.attribute("name") === "field_name")?.text;

const likenesses = [
  (element: XmlElement) => JSON.stringify([slotOf(element), element.attributes, fieldName(element)]),
  slotOf,
];

function collectSteps(own: XmlElement, before: XmlElement, steps: Map<string, Aligned<XmlElement>>): void {
  const inner = before.elements.filter((child) => STEPS.has(child.name) && slotOf(child) === child.name);
  for (const [was, mine] of pairBy(inner, own.elements, slotOf)) {
    steps.set(identity(was), { own: mine, before: was });
    collectSteps(mine, was, steps);
  }
}

function patchElement({ own, before, after }: Aligned<XmlElement>, alignment: Alignment<XmlElement>): string {
  if (!own || !before || !after) return (after ?? (own as XmlElement)).source;
  if (fingerprint(before) === fingerprint(after)) return own.source;
  const isValue = ["value", "COMMENT", "DATA"].includes(after.name);
  if (isValue || own.name !== after.name) return after.source;

  const { text } = own.origin;
  const children = align({ own: own.elements, before: before.elements, after: after.elements }, alignment)
    .map((child) => textBefore(child.own ?? (child.after as XmlElement)) + patchElement(child, alignment))
    .join("");
  const tag = patchAttributes(text.slice(own.start, own.contentStart), before, after);
  const last = own.elements.at(-1);
  if (last || !children) return tag + children + text.slice(last?.end ?? own.contentStart, own.end);
  const indent = /[ \t]*$/.exec(textBefore(own))?.[0];
  const notes = text.slice(own.contentStart, own.contentEnd).trimEnd();
  return `${tag.replace(/\s*\/>$/, ">")}${notes}${children}\n${indent}</${own.name}>`;
}

/** The white space and the XML comments that lead up to an element. They go where it goes. */
function textBefore(element: XmlElement): string {
  const siblings = element.parent?.children ?? [];
  let position = siblings.indexOf(element);
  while (position > 0 && siblings[position - 1]?.kind !== "element") position--;
  return element.origin.text.slice(siblings[position]?.start, element.start);
}

function patchAttributes(tag: string, before: XmlElement, after: XmlElement): string {
  const names = [...before.attributeNodes, ...after.attributeNodes].map(({ name }) => name);
  const changed = new Set(names.filter((name) => before.attribute(name) !== after.attribute(name)));
  const written = (name: string): string => {
    const value = after.attribute(name);
    return value === undefined ? "" : ` ${name}="${escapeXmlAttribute(value)}"`;
  };
  return tag
    .replace(ATTRIBUTE, (whole, name: string) => (changed.delete(name) ? written(name) : whole))
    .replace(/\s*\/?>$/, (end) => [...changed].map(written).join("") + end);
}
