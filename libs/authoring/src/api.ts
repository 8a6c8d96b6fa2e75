import type { CheckReport, Finding } from "@millrace/check";
import type { JsonValue, PackageStatus, WorkbenchMethods } from "@millrace/contracts";
import type { DialectName, MapEntry, Shape, Signature, Step } from "@millrace/flow";
import type { Node, ServiceSettings } from "@millrace/packages";

/* What the Studio's page and the gateway say to each other. Types only, so that a browser can import it. */

export type { CheckReport, Counts, Finding, Status } from "@millrace/check";
export type {
  Acl,
  AclAssignment,
  AliasKind,
  AuditEntry,
  Entry,
  JobPage,
  JobSummary,
  JsonRecord,
  JsonValue,
  PackageStatus,
  RunState,
  StepAddress,
  Stride,
  TransactionStatus,
  User,
  Visit,
} from "@millrace/contracts";
export type { Problem } from "@millrace/core";
export type { ServiceSettings } from "@millrace/packages";

type AsJson<T> = T extends { readonly kind: "set" }
  ? Omit<T, "value"> & { readonly value: JsonValue }
  : T extends readonly (infer Item extends Step | MapEntry)[]
    ? readonly AsJson<Item>[]
    : T extends Step | MapEntry
      ? { [Key in keyof T]: AsJson<T[Key]> }
      : T;

/** The one step model, with its constants as JSON. */
export type JsonStep = AsJson<Step>;
export type JsonEntry = AsJson<MapEntry>;

export type NodeKind = Node["kind"];

/** The parts of a node that forms can change. Each kind has only some. */
export interface Definition {
  readonly kind: NodeKind;
  readonly comment?: string;
  readonly signature?: Signature;
  readonly specification?: string;
  readonly settings?: ServiceSettings;
  readonly dialect?: DialectName;
  readonly steps?: readonly JsonStep[];
  readonly shape?: Shape;
  readonly publishable?: boolean;
}

export interface ServiceOutline {
  readonly name: string;
  readonly summary?: string;
  readonly signature: Signature;
}

/** A node as YAML, and what that means. */
export interface Analysis {
  readonly yaml: string;
  /** Absent while the YAML has mistakes. */
  readonly definition?: Definition;
  readonly findings: readonly Finding[];
  /** The services, specifications and records that it names, and the records that those name. */
  readonly services: readonly ServiceOutline[];
  readonly records: readonly { readonly name: string; readonly shape: Shape }[];
  readonly reformatted?: boolean;
}

export interface OpenedNode {
  readonly name: string;
  readonly package: string;
  readonly kind: NodeKind;
  readonly file: string;
  /** `yaml` is the file itself, `xml` is edited as YAML, and `fixed` is changed through its sources alone. */
  readonly editing: "yaml" | "xml" | "fixed";
  /** Saving deploys a version, where otherwise it writes into a folder. */
  readonly isDeployed: boolean;
  readonly revision: string;
  readonly analysis: Analysis;
  /** Files that are edited as text: a script, Java source, or XML that cannot be loaded. */
  readonly sources: readonly string[];
}

export interface TextFile {
  readonly path: string;
  readonly text: string;
  /** Of the stored file that this text began as. Empty if there was none. */
  readonly revision: string;
}

export interface Save {
  readonly name: string;
  readonly definition?: { readonly yaml: string; readonly revision: string };
  readonly files: readonly TextFile[];
}

export interface Written {
  /** The packages that were deployed, each with its new version. */
  readonly versions: readonly { readonly name: string; readonly version?: number }[];
  readonly warnings: readonly string[];
}

/** What the next save builds on: the definition's revision, and the files as they are stored now. */
export interface Saved {
  readonly revision: string;
  readonly stored: readonly TextFile[];
}

/** What is stored now, for each part that someone else has changed. The definition has the empty path. */
export interface Refused {
  readonly conflicts: readonly TextFile[];
}

export type SaveResult = (Saved & Written) | Refused;

export interface PackageOutline {
  readonly name: string;
  readonly isDeployed: boolean;
  readonly nodes: readonly (readonly [name: string, kind: NodeKind])[];
  /** Those that exist even if they are empty. */
  readonly folders: readonly string[];
}

/** A package, or with a `folder` or a `node` something in it. */
export interface Place {
  readonly package: string;
  readonly folder?: string;
  readonly node?: string;
}

export interface Usage {
  readonly name: string;
  readonly kind: NodeKind | "package";
  readonly how: string;
  readonly step?: string;
}

export type QueryLanguage = "WQL" | "XQL";

export interface NamedQuery {
  readonly name: string;
  readonly language: QueryLanguage;
  readonly query: string;
  /** The variable gets every result, and not only the first. */
  readonly isList: boolean;
}

/** A request of a recording, by its position, and what is to be read from its response. */
export interface PickedRequest {
  readonly position: number;
  readonly queries: readonly NamedQuery[];
}

/** What a new node begins as. */
export type Starter =
  | { readonly from: "nothing"; readonly kind: "flow" | "record" | "specification" | "typescript" }
  | { readonly from: "url"; readonly url: string; readonly queries: readonly NamedQuery[] }
  | { readonly from: "sample"; readonly queries: readonly NamedQuery[] }
  | { readonly from: "table"; readonly alias: string; readonly table: string }
  | { readonly from: "recording"; readonly har: string; readonly picked: readonly PickedRequest[] };

/** A node of a sample document, in document order. */
export interface SampleNode {
  readonly kind: "element" | "attribute";
  readonly name: string;
  readonly depth: number;
  readonly text: string;
}

export interface RecordedRequest {
  readonly method: string;
  readonly url: string;
  readonly status: number;
  readonly contentType: string;
  /** It looks like a page or data, and not like a picture, a script or a redirect's target. */
  readonly isSuggested: boolean;
  /** The page or XML that came back in the end, after any redirects, if the recording has it. */
  readonly response?: string;
}

export interface ServiceCalls {
  readonly service: string;
  readonly calls: number;
  readonly errors: number;
  readonly seconds: number;
  /** One count for each bound, and one for the rest. */
  readonly buckets: readonly number[];
}

export interface VersionSummary {
  readonly version: number;
  readonly deployedAt: string;
  readonly deployedBy: string;
  readonly note?: string;
}

/** A side is absent where the file is not in that version, and null where it is not text or too large. */
export interface FileChange {
  readonly path: string;
  readonly before?: string | null;
  readonly after?: string | null;
}

type Named = { readonly name: string };
/** Deploys in spite of what the check finds. */
type Forced = { readonly force?: boolean };

export interface SessionMethods {
  whoAmI(request: object): { user: string; isAdministrator: boolean };
  logOut(request: object): null;
}

export interface EditingMethods {
  outline(request: object): PackageOutline[];
  builtins(request: object): ServiceOutline[];
  openNode(request: Named): OpenedNode;
  readFile(request: { readonly package: string; readonly path: string }): TextFile;
  /** With a `definition`, first changes the YAML to mean that. */
  analyze(request: Named & { readonly yaml: string; readonly definition?: Definition }): Analysis;
  save(request: Save & Forced): SaveResult;
  create(
    request: { readonly place: Place; readonly starter?: Starter } & Forced,
  ): Written & { open?: string };
  /** Renames, moves or copies, and corrects the names in whatever refers to it. */
  relocate(request: { readonly from: Place; readonly to: Place; readonly copy: boolean } & Forced): Written;
  remove(request: { readonly place: Place } & Forced): Written;
  usages(request: Named): Usage[];
  /** The JSON Schema of a node's YAML. */
  schema(request: object): object;
}

export interface SampleMethods {
  /** From a URL, through the engine and so under the rule for egress. */
  fetchSample(request: { readonly url: string }): { text: string };
  decodeSample(request: { readonly base64: string }): { text: string };
  readSample(request: { readonly text: string }): { isHtml: boolean; nodes: SampleNode[]; more: number };
  suggestQueries(request: {
    readonly text: string;
    readonly node: number;
    readonly language: QueryLanguage;
  }): (NamedQuery & { means: string })[];
  runQuery(request: { readonly text: string } & Pick<NamedQuery, "language" | "query">): {
    values: (string | null)[];
    more: number;
  };
  /** What WebTap has relayed in this session. */
  webTapRecording(request: { readonly clear: boolean }): { har: string };
  readRecording(request: { readonly har: string }): RecordedRequest[];
}

export interface OperationMethods {
  serviceCalls(request: object): { bounds: readonly number[]; services: readonly ServiceCalls[] };
  listPackages(request: object): PackageStatus[];
  listVersions(request: Named): VersionSummary[];
  compareVersions(request: Named & { readonly before?: number; readonly after: number }): FileChange[];
  activateVersion(request: Named & { readonly version: number }): null;
  migrationReport(request: object): CheckReport;
}

/** Each is `POST /studio/api/<method>`, with its request and its reply as JSON. */
export interface StudioMethods
  extends SessionMethods,
    EditingMethods,
    SampleMethods,
    OperationMethods,
    WorkbenchMethods {}

export type RequestOf<Method extends keyof StudioMethods> = Parameters<StudioMethods[Method]>[0];
export type ReplyOf<Method extends keyof StudioMethods> = ReturnType<StudioMethods[Method]>;
