import { escapeXmlAttribute, escapeXmlText, formatValuesXml } from "@millrace/documents";
import {
  childrenOf,
  formatPath,
  type InvokeStep,
  type MapEntry,
  type Path,
  type Step,
  type TransformEntry,
} from "@millrace/flow";
import { DataRecord } from "@millrace/values";
import { typeOfValue, withoutTypes, withType } from "../normal-form.ts";
import { formatTypedPath } from "./typed-path.ts";

interface Element {
  readonly name: string;
  /** Those that are undefined are left out. */
  readonly attributes: Readonly<Record<string, string | boolean | undefined>>;
  readonly comment?: string;
  /** Text is markup, and is not indented: that would change the values in it. */
  readonly children?: readonly (Element | string)[];
}

/** Steps as a flow.xml. It has no snapshots of the pipeline: only the vendor's editor uses those. */
export function formatFlowXml(steps: readonly Step[]): string {
  const root = {
    name: "FLOW",
    attributes: { VERSION: "3.0", CLEANUP: true },
    children: steps.map(stepElement),
  };
  return `<?xml version="1.0" encoding="UTF-8"?>\n\n${markup(root, "")}`;
}

function markup({ name, attributes, comment, children = [] }: Element, indent: string): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? "" : ` ${key}="${escapeXmlAttribute(String(value))}"`,
  );
  const inside = [
    comment === undefined ? "" : `${indent}  <COMMENT>${escapeXmlText(comment)}</COMMENT>\n`,
    ...children.map((child) => (typeof child === "string" ? child : markup(child, `${indent}  `))),
  ].join("");
  return `${indent}<${name}${written.join("")}${inside ? `>\n${inside}${indent}</${name}>` : "/>"}\n`;
}

const rooted = (path: Path | undefined): string | undefined => path && `/${formatPath(path)}`;

function stepElement(step: Step): Element {
  const { name, attributes, children = childrenOf(step).map(stepElement) } = ownParts(step);
  return {
    name,
    attributes: {
      NAME: step.label,
      ...attributes,
      SCOPE: step.scope && formatPath(step.scope),
      TIMEOUT: step.timeout,
      DISABLED: step.disabled || undefined,
    },
    comment: step.comment,
    children,
  };
}

function ownParts(step: Step): Element {
  switch (step.kind) {
    case "invoke":
      return callElement("INVOKE", step, "");
    case "map":
      return mapElement("STANDALONE", step.entries);
    case "sequence": {
      const { exitOn, form, catches } = step;
      const filter = catches && {
        FAILURES: catches.errorTypes.join(","),
        SELECTION: catches.exclude ? "exclude" : "include",
      };
      return {
        name: "SEQUENCE",
        attributes: { "EXIT-ON": exitOn.toUpperCase(), FORM: form?.toUpperCase(), ...filter },
      };
    }
    case "branch":
      return {
        name: "BRANCH",
        attributes: step.switch ? { SWITCH: rooted(step.switch) } : { LABELEXPRESSIONS: true },
      };
    case "loop":
      return {
        name: "LOOP",
        attributes: { "IN-ARRAY": rooted(step.input), "OUT-ARRAY": rooted(step.output) },
      };
    case "repeat":
      return {
        name: "RETRY",
        attributes: { COUNT: step.count, "BACK-OFF": step.backoff, "LOOP-ON": step.repeatOn.toUpperCase() },
      };
    case "exit":
      return {
        name: "EXIT",
        attributes: {
          FROM: step.from,
          SIGNAL: step.signal.toUpperCase(),
          "FAILURE-MESSAGE": step.message,
          "FAILURE-NAME": step.errorType,
          "FAILURE-INSTANCE": rooted(step.rethrow),
        },
      };
  }
}

function callElement(name: string, call: InvokeStep | TransformEntry, modePrefix: string): Element {
  const validation = (wanted: boolean | undefined): string => (wanted ? "$default" : "$none");
  return {
    name,
    attributes: {
      SERVICE: call.service,
      "VALIDATE-IN": validation(call.validateInput),
      "VALIDATE-OUT": validation(call.validateOutput),
      "INVOKE-ORDER": call.kind === "transform" ? "0" : undefined,
    },
    children: [mapElement(`${modePrefix}INPUT`, call.input), mapElement(`${modePrefix}OUTPUT`, call.output)],
  };
}

function mapElement(mode: string, entries: readonly MapEntry[]): Element {
  const children = entries.map((entry) => {
    const own = entryElement(entry);
    return {
      ...own,
      attributes: { ...own.attributes, DISABLED: entry.disabled || undefined },
      comment: entry.comment,
    };
  });
  return { name: "MAP", attributes: { MODE: mode }, children };
}

function entryElement(entry: MapEntry): Element {
  switch (entry.kind) {
    case "link":
      return {
        name: "MAPCOPY",
        attributes: {
          FROM: formatTypedPath(entry.from),
          TO: formatTypedPath(entry.to),
          CONDITION: entry.condition,
          "CONDITION-DISABLED": entry.conditionDisabled || undefined,
        },
      };
    case "set": {
      const { to, value, keepExisting, variables = false, globals = false } = entry;
      const FIELD = formatTypedPath(to.type ? to : withType(to, typeOfValue(value)));
      const values = formatValuesXml(DataRecord.of({ xml: value }), { declaration: false });
      return {
        name: "MAPSET",
        attributes: { OVERWRITE: !keepExisting, VARIABLES: variables, GLOBALVARIABLES: globals, FIELD },
        children: [{ name: "DATA", attributes: { ENCODING: "XMLValues", I18N: true }, children: [values] }],
      };
    }
    case "drop": {
      // The format wants a type, and an object may be anything.
      const path = withType(withoutTypes(entry.path), { type: "object", dimension: 0 });
      return { name: "MAPDELETE", attributes: { FIELD: formatTypedPath(path) } };
    }
    case "transform":
      return callElement("MAPINVOKE", entry, "INVOKE");
    case "forEach":
      return {
        name: "MAPFOREACH",
        attributes: {
          "IN-ARRAY": formatTypedPath(entry.from),
          "OUT-ARRAY": formatTypedPath(entry.to),
          COPYMODE: entry.mode.toUpperCase(),
          CONDITION: entry.condition,
        },
        children: [mapElement("STANDALONE", entry.entries)],
      };
  }
}
