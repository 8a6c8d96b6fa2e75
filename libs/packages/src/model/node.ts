import type { Problem } from "@millrace/core";
import type { DialectName, Shape, Signature, Step } from "@millrace/flow";
import type { DataRecord } from "@millrace/values";

/** Anything that has a name in the namespace. */
export type Node = ServiceNode | SpecificationNode | RecordNode | OtherNode | BrokenNode;

export type ServiceNode = FlowNode | CodedNode;

/** A node that flow.xml packages and YAML packages can both hold in full. */
export type PortableNode = FlowNode | SpecificationNode | RecordNode;

interface Named {
  /** `folder.subfolder:name` */
  readonly name: string;
  readonly package: string;
  /** The file that defines it, from the package's root. */
  readonly file: string;
  readonly comment?: string;
}

export interface ServiceSettings {
  /** A call from outside opens no session. */
  readonly stateless?: boolean;
  readonly validateInput?: boolean;
  readonly validateOutput?: boolean;
  readonly cache?: {
    readonly expireMinutes: number;
    /** An entry with at least this many hits is fetched again when it expires. */
    readonly prefetchHits?: number;
  };
  /** The output template: `templates/<name>.<type>`. It counts only if that file exists. */
  readonly template?: { readonly name: string; readonly type: string };
  /** Upper case. Without it, any. */
  readonly allowedMethods?: readonly string[];
  /** Another path that calls it. */
  readonly urlAlias?: string;
  /** The ACL that may call it, unless an administrator has assigned another. */
  readonly acl?: string;
  /** The ACL is checked for calls from other services too. */
  readonly enforceAcl?: boolean;
  /** For transient failures of a top-level call. */
  readonly retry?: { readonly limit: number; readonly intervalMs: number };
}

interface ServiceBase extends Named {
  /** Its own. `signatureOf` also follows `specification`. */
  readonly signature: Signature;
  readonly specification?: string;
  readonly settings: ServiceSettings;
}

export interface FlowNode extends ServiceBase {
  readonly kind: "flow";
  readonly dialect: DialectName;
  readonly steps: readonly Step[];
}

/** A service that is not a flow. Whoever runs its kind reads the rest from `definition` and the package's files. */
export interface CodedNode extends ServiceBase {
  readonly kind: "java" | "adapter" | "typescript" | "program" | "webtap";
  readonly definition: DataRecord;
}

export interface SpecificationNode extends Named {
  readonly kind: "specification";
  readonly signature: Signature;
}

/** A record definition, which later servers call a document type. */
export interface RecordNode extends Named {
  readonly kind: "record";
  readonly shape: Shape;
  readonly publishable?: boolean;
}

/** A node that the feature which uses it interprets: a trigger, a REST resource, a flat file schema. */
export interface OtherNode extends Named {
  readonly kind: "other";
  /** As the vendor's node_type or svc_type has it: `webMethods/trigger`, `restResource`, `xsltservice`. */
  readonly type: string;
  /** It is a service, but of a kind that Millrace cannot run. */
  readonly isService?: boolean;
  readonly definition: DataRecord;
}

/** A node that could not be loaded. It never stops the others. */
export interface BrokenNode extends Named {
  readonly kind: "broken";
  /** What it was meant to be, as far as that is known: `flow`. */
  readonly type: string;
  readonly problems: readonly Problem[];
}

export function isServiceNode(node: Node | undefined): node is ServiceNode {
  return node !== undefined && "settings" in node;
}

/** What a broken node's `type` is if it was meant to be a service, or may have been. */
const SERVICE_TYPES = [
  "flow",
  "java",
  "adapter",
  "AdapterService",
  "typescript",
  "program",
  "webtap",
  "unknown",
];

/** Whether a node is meant to be called, even if it cannot be loaded or run. */
export function isCallableNode(node: Node | undefined): boolean {
  if (node?.kind === "broken") return SERVICE_TYPES.includes(node.type);
  return node?.kind === "other" ? node.isService === true : isServiceNode(node);
}

export function isPortableNode(node: Node | undefined): node is PortableNode {
  return node?.kind === "flow" || node?.kind === "specification" || node?.kind === "record";
}
