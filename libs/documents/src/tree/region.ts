import { List, type Portable, type Value } from "@millrace/values";
import { type XmlChild, type XmlNode, XmlParent } from "./nodes.ts";

export interface RegionEdge {
  readonly node: XmlNode;
  readonly include: boolean;
}

/** A stretch of a document. Its children are the nodes that lie wholly inside it, and keep their own parents. */
export class XmlRegion extends XmlParent {
  static readonly tag = "region";
  readonly kind = "region";
  readonly name = "";

  constructor(scope: XmlNode, parts: XmlChild[]) {
    const start = parts[0]?.start ?? scope.start;
    super(scope.origin, scope as XmlParent, start, start);
    this.content = parts;
    this.end = this.contentEnd = parts.at(-1)?.end ?? start;
  }

  /** The part of `scope` between two of its nodes. Undefined when the end comes before the start. */
  static between(scope: XmlNode, start?: RegionEdge, end?: RegionEdge): XmlRegion | undefined {
    const cut = new Set([start, end].flatMap((edge) => ancestorsOf(edge?.node)));
    const parts: XmlChild[] = [];
    let hasStarted = start === undefined;
    /** False once the end has been met. */
    const visit = (node: XmlNode): boolean => {
      if (node === start?.node) hasStarted = true;
      if (cut.has(node) || node === scope) return node.children.every(visit) && node !== end?.node;
      const isLeftOut = [start, end].some((edge) => edge?.node === node && !edge.include);
      if (hasStarted && !isLeftOut) parts.push(node as XmlChild);
      return node !== end?.node;
    };
    visit(scope);
    return hasStarted ? new XmlRegion(scope, parts) : undefined;
  }

  static revive(state: Value): XmlRegion {
    const [scope, ...parts] = (state as List<XmlChild>).items;
    return new XmlRegion(scope as XmlNode, parts);
  }

  override get javaClass(): string {
    return "com.wm.lang.xml.Region";
  }

  override toPortable(): Portable {
    return { tag: XmlRegion.tag, state: new List("object", [this.parent as XmlNode, ...this.children]) };
  }
}

function ancestorsOf(node: XmlNode | undefined): XmlNode[] {
  const ancestors = [];
  for (let parent = node?.parent; parent; parent = parent.parent) ancestors.push(parent);
  return ancestors;
}
