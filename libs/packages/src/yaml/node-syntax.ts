import { didYouMean } from "@millrace/core";
import { type DialectName, emptySignature, type Shape, type Signature } from "@millrace/flow";
import type {
  CodedNode,
  FlowNode,
  OtherNode,
  RecordNode,
  ServiceSettings,
  SpecificationNode,
} from "../model/node.ts";
import { compact, SINGLE_STRING } from "../normal-form.ts";
import { REST_TYPES } from "../rest/route.ts";
import { readRecord } from "./constants.ts";
import { parameters, shapeKeys, shapeOf } from "./field-syntax.ts";
import { FLAT_FILE_KIND, flatFileKeys } from "./flat-file-syntax.ts";
import { keyed, optional, required, type ValuesOf } from "./keyed-syntax.ts";
import { comment } from "./map-syntax.ts";
import { restKeys } from "./rest-syntax.ts";
import { steps } from "./step-syntax.ts";
import {
  amount,
  type Context,
  filledText,
  flag,
  mapped,
  named,
  oneOf,
  oneOrMore,
  optionalText,
  type Syntax,
  valueUnder,
  wholeNumber,
} from "./syntax.ts";
import { mistake, type YamlNode } from "./tree.ts";
import { triggerKeys } from "./trigger-syntax.ts";
import { webtapKeys } from "./webtap-syntax.ts";

type Anonymous<T> = Omit<T, "name" | "package" | "file">;

/** What a file says of its node. The rest comes from where the file is. */
export type NodeBody =
  | (Omit<Anonymous<FlowNode>, "dialect"> & { readonly dialect?: DialectName })
  | Anonymous<CodedNode>
  | Anonymous<SpecificationNode>
  | Anonymous<RecordNode>
  | Anonymous<OtherNode>;

export const dialect = oneOf<DialectName>(["classic", "modern"]);

const CODED_KINDS = ["java", "adapter", "typescript", "program"] as const;

/** Kinds whose keys are checked here, and read by the feature that uses them. */
const CHECKED_KINDS = [
  { kind: "trigger", noun: "a trigger", keys: triggerKeys },
  { kind: REST_TYPES.yaml, noun: "a REST resource", keys: restKeys },
  { kind: FLAT_FILE_KIND, noun: "a flat file schema", keys: flatFileKeys },
];

const OWN_KINDS = [
  "flow",
  "record",
  "specification",
  ...CHECKED_KINDS.map(({ kind }) => kind),
  ...CODED_KINDS,
  "webtap",
];

const KIND = "What the file defines. Without it: a record if it has fields, else a flow.";
const commentKey = {
  comment: optional(comment, "What it is for. The # lines that begin the file count too."),
};

const signatureKeys = {
  input: optional(parameters, "The inputs, each with its type; or the name of a record that lists them."),
  output: optional(parameters, "The outputs, each with its type; or the name of a record that lists them."),
};

function signatureOf({ input, output }: { input?: Shape; output?: Shape }): Signature {
  return { input: input ?? emptySignature.input, output: output ?? emptySignature.output };
}

const cache = keyed(
  "cache",
  {
    expireMinutes: required(amount, "How long a result is kept."),
    prefetchHits: optional(wholeNumber, "A result with this many hits is fetched again when it expires."),
  },
  (keys) => keys,
);

const retry = keyed(
  "retry",
  {
    limit: required(wholeNumber, "How many more runs."),
    intervalMs: optional(wholeNumber, "The wait before each."),
  },
  ({ limit, intervalMs = 0 }) => (limit > 0 ? { limit, intervalMs } : undefined),
);

const template = mapped(filledText, (file) => {
  const [, name = file, type = "html"] = /^(.+)\.([^.]+)$/s.exec(file) ?? [];
  return { name, type };
});

const methods = mapped(oneOrMore(filledText), (names) =>
  names.length > 0 ? names.map((name) => name.toUpperCase()) : undefined,
);

const settingKeys = {
  stateless: optional(flag, "A call from outside opens no session."),
  validateInput: optional(flag, "Checks every call's inputs against the signature."),
  validateOutput: optional(flag, "Checks every call's outputs against the signature."),
  cache: optional(
    named("cache", () => cache),
    "Keeps results, by input.",
  ),
  template: optional(template, "The output template's file in templates/, such as ack.html."),
  allowedMethods: optional(methods, "The HTTP methods that may call it. Without it, any."),
  acl: optional(optionalText, "The ACL that may call it. Anonymous needs no login."),
  urlAlias: optional(optionalText, "Another path that calls it: orders/new."),
  enforceAcl: optional(flag, "Checks the ACL for calls from other services too."),
  retry: optional(
    named("retry", () => retry),
    "Runs a top-level call again after a transient failure.",
  ),
} satisfies Record<keyof ServiceSettings, unknown>;

const serviceKeys = {
  ...commentKey,
  ...signatureKeys,
  specification: optional(optionalText, "The specification that gives its signature."),
  ...settingKeys,
};

function serviceOf(keys: ValuesOf<typeof serviceKeys>): Omit<Anonymous<CodedNode>, "kind" | "definition"> {
  const settings = Object.entries(keys).filter(([name]) => name in settingKeys);
  return {
    comment: keys.comment,
    signature: signatureOf(keys),
    specification: keys.specification,
    settings: compact(Object.fromEntries(settings)),
  };
}

const linkType = mapped(oneOf(["any", "string"]), (word) => (word === "string" ? SINGLE_STRING : undefined));

const flowKeys = keyed(
  "a flow",
  {
    kind: optional(oneOf(["flow"]), KIND),
    ...serviceKeys,
    dialect: optional(dialect, "The rules that it runs by, if not its package's."),
    linkType: optional(
      linkType,
      "The type of a link that gives none. With string, a list gives its first element.",
    ),
    steps: required(steps, "What the flow does."),
  },
  (keys): NodeBody => ({ kind: "flow", ...serviceOf(keys), dialect: keys.dialect, steps: keys.steps }),
);

const flow: Syntax<NodeBody> = {
  schema: flowKeys.schema,
  read(node, context) {
    const given = valueUnder(node, "linkType");
    return flowKeys.read(node, { ...context, linkType: given && linkType.read(given, { key: "linkType" }) });
  },
};

const record = keyed(
  "a record",
  {
    kind: optional(oneOf(["record"]), KIND),
    ...commentKey,
    ...shapeKeys,
    publishable: optional(flag, "Documents of this type can be published."),
  },
  ({ comment, publishable, ...shape }, node): NodeBody => ({
    kind: "record",
    comment,
    publishable,
    shape: shapeOf(shape, node),
  }),
);

const specification = keyed(
  "a specification",
  { kind: required(oneOf(["specification"]), KIND), ...commentKey, ...signatureKeys },
  (keys): NodeBody => ({ kind: "specification", comment: keys.comment, signature: signatureOf(keys) }),
);

/** These two are open: whatever runs the node reads the other keys from `definition`. */
const coded = keyed(
  "a service",
  { kind: required(oneOf(CODED_KINDS), KIND), ...serviceKeys },
  (keys, node, context): NodeBody => ({
    kind: keys.kind,
    ...serviceOf(keys),
    definition: readRecord([node], context),
  }),
  { open: true },
);

const otherKind: Syntax<string> = {
  read(node, context) {
    const kind = filledText.read(node, context);
    const hint = didYouMean(kind, OWN_KINDS);
    if (hint) throw mistake(node, `"${kind}" is not a kind of node`, hint);
    return kind;
  },
  schema: () => ({ type: "string", minLength: 1, not: { enum: OWN_KINDS } }),
};

function otherBody(keys: { kind: string; comment?: string }, node: YamlNode, context: Context): NodeBody {
  return { kind: "other", type: keys.kind, comment: keys.comment, definition: readRecord([node], context) };
}

const other = keyed("a node", { kind: required(otherKind, KIND), ...commentKey }, otherBody, { open: true });

const checked = new Map(
  CHECKED_KINDS.map(({ kind, noun, keys }) => [
    kind,
    keyed(noun, { kind: required(oneOf([kind]), KIND), ...commentKey, ...keys }, otherBody),
  ]),
);

const webtap = keyed(
  "a WebTap service",
  {
    kind: required(oneOf(["webtap"]), KIND),
    ...commentKey,
    acl: settingKeys.acl,
    template: settingKeys.template,
    ...webtapKeys,
  },
  ({ comment, acl, template }, node, context): NodeBody => ({
    kind: "webtap",
    comment,
    signature: { ...emptySignature, input: { fields: [{ name: "reqUrl", ...SINGLE_STRING }] } },
    settings: compact({ acl, template }),
    definition: readRecord([node], context),
  }),
);

const SYNTAX_BY_KIND = new Map<string, Syntax<NodeBody>>([
  ["flow", flow],
  ["record", record],
  ["webtap", webtap],
  ["specification", specification],
  ...checked,
  ...CODED_KINDS.map((kind) => [kind, coded] as const),
]);

export function kindOf(root: YamlNode): string {
  const kind = valueUnder(root, "kind");
  if (kind?.kind === "text")
    return OWN_KINDS.find((own) => own.toLowerCase() === kind.text.toLowerCase()) ?? kind.text;
  return valueUnder(root, "fields") && !valueUnder(root, "steps") ? "record" : "flow";
}

export const nodeFile: Syntax<NodeBody> = {
  read(root, context) {
    const body = (SYNTAX_BY_KIND.get(kindOf(root)) ?? other).read(root, context);
    return { ...body, comment: body.comment ?? root.comment };
  },
  schema: (definitions) => ({
    anyOf: [
      flow.schema(definitions),
      {
        ...record.schema(definitions),
        type: "object",
        anyOf: [{ required: ["kind"] }, { required: ["fields"] }],
      },
      ...[specification, coded, webtap, ...checked.values(), other].map((syntax) =>
        syntax.schema(definitions),
      ),
    ],
  }),
};
