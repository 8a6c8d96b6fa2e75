import { parseXml, type XmlElement } from "@millrace/documents";
import { type Path, parsePath, type SequenceStep, type Step } from "@millrace/flow";
import { compact, dropsLast } from "../normal-form.ts";
import { commentOf, invalid, isTrue, optional, partsOf, SNAPSHOTS, unexpected, word } from "./elements.ts";
import { ENTRY_READERS, readCall, readEntry } from "./map-reader.ts";

export interface FlowBody {
  readonly steps: readonly Step[];
  readonly comment?: string;
}

/** Reads a flow.xml. Throws a located problem for anything that it does not know: no step is ever skipped. */
export function parseFlowXml(content: string | Uint8Array, file?: string): FlowBody {
  const { root } = parseXml(content, { file, skipContentOf: SNAPSHOTS, stopAtRootEnd: true });
  if (root.name !== "FLOW") throw invalid(root, `the root element is <${root.name}>, not <FLOW>`);
  return compact({ steps: readSteps(root), comment: commentOf(root) });
}

const STEP_READERS: ReadonlyMap<string, (element: XmlElement) => Step> = new Map(
  Object.entries<(element: XmlElement) => Step>({
    INVOKE: (element) => ({ kind: "invoke", ...readCall(element) }),
    MAP: (element) => ({ kind: "map", entries: dropsLast(partsOf(element).map(readEntry)) }),
    SEQUENCE: (element) => ({
      kind: "sequence",
      exitOn: word(element, "EXIT-ON", ["failure", "success", "done"]) ?? "failure",
      form: word(element, "FORM", ["try", "catch", "finally"]),
      catches: readCatches(element),
      steps: readSteps(element),
    }),
    BRANCH: (element) => ({
      kind: "branch",
      switch: isTrue(element, "LABELEXPRESSIONS") ? undefined : pathIn(element, "SWITCH"),
      steps: readSteps(element),
    }),
    LOOP: (element) => ({
      kind: "loop",
      input: pathIn(element, "IN-ARRAY"),
      output: pathIn(element, "OUT-ARRAY"),
      steps: readSteps(element),
    }),
    RETRY: (element) => ({
      kind: "repeat",
      count: optional(element, "COUNT"),
      backoff: optional(element, "BACK-OFF"),
      repeatOn: word(element, "LOOP-ON", ["failure", "success"]) ?? "failure",
      steps: readSteps(element),
    }),
    EXIT: readExit,
  }),
);

function readSteps(parent: XmlElement): Step[] {
  return partsOf(parent).map(readStep);
}

function readStep(element: XmlElement): Step {
  const at = element.position;
  // Generated SOAP connectors put map entries straight into a SEQUENCE.
  if (ENTRY_READERS.has(element.name)) return { kind: "map", entries: [readEntry(element)], at };
  const read = STEP_READERS.get(element.name);
  if (!read) throw unexpected(element, "a step that Millrace knows", STEP_READERS.keys());
  return compact({
    ...read(element),
    label: optional(element, "NAME"),
    comment: commentOf(element),
    scope: pathIn(element, "SCOPE"),
    timeout: optional(element, "TIMEOUT"),
    disabled: isTrue(element, "DISABLED"),
    at,
  });
}

function readExit(element: XmlElement): Step {
  const [stranger] = partsOf(element);
  if (stranger) throw unexpected(stranger, "allowed inside <EXIT>", []);
  return {
    kind: "exit",
    from: optional(element, "FROM") ?? "$loop",
    signal: word(element, "SIGNAL", ["success", "failure"]) ?? "success",
    message: optional(element, "FAILURE-MESSAGE"),
    errorType: optional(element, "FAILURE-NAME"),
    rethrow: pathIn(element, "FAILURE-INSTANCE"),
  };
}

function readCatches(element: XmlElement): SequenceStep["catches"] {
  // The comma of a pattern's {1,3} does not divide.
  const errorTypes = optional(element, "FAILURES")
    ?.split(/\s*[,;](?![\d\s]*\})\s*/)
    .filter(Boolean);
  if (!errorTypes?.length) return undefined;
  return compact({ errorTypes, exclude: word(element, "SELECTION", ["include", "exclude"]) === "exclude" });
}

function pathIn(element: XmlElement, name: string): Path | undefined {
  const text = optional(element, name);
  return text === undefined ? undefined : parsePath(text);
}
