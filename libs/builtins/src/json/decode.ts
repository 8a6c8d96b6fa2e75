import { andThen, type MaybePromise, ProblemError, problemError } from "@millrace/core";
import { defineService, type Frame, field, type InputOf } from "@millrace/flow";
import { DataRecord, JavaNumber, List, parseJson, type Value } from "@millrace/values";
import { type Content, contentField, textIn } from "../support/content.ts";
import { setting } from "../support/parameters.ts";
import { shapeLookup } from "../support/shapes.ts";
import { conform } from "./conform.ts";
import { documentTypeInput, withDocumentType } from "./document-type.ts";
import { isWhole, type NumberTarget, numberAs } from "./numbers.ts";

export interface ScalarTypes {
  readonly integers: NumberTarget;
  readonly decimals: NumberTarget;
  readonly booleans: "String" | "Boolean";
}

export const unescapeSpecialChars = field.boolean(
  'With `false`, `\\n`, `\\"` and the like stay as they are written.',
  { default: true },
);

const parseInput = {
  decodeNullRootAsEmpty: field.boolean("The text `null` gives an empty record.", { default: false }),
  unescapeSpecialChars,
};

/** Every number is still the text that was written, in a BigDecimal. */
export function parseUntyped(content: Content, unescapes: boolean, caller: Frame): MaybePromise<Value> {
  return andThen(textIn(content, { kind: "json" }), (text) => {
    try {
      // As on the vendor's server, so that an empty reply needs no special case.
      if (text.trim() === "") return new DataRecord();
      return parseJson(text, {
        maxNesting: caller.execution.environment.limits.nesting,
        number: (digits) => new JavaNumber("BigDecimal", digits),
        keepEscapes: !unescapes,
      });
    } catch (error) {
      if (!(error instanceof ProblemError) || error.problem.code !== "BAD_INPUT") throw error;
      const errorType = "com.wm.app.b2b.server.ServiceException";
      throw problemError("SERVICE_FAILED", error.message, { errorType });
    }
  });
}

function parseDocument(
  content: Content,
  input: InputOf<typeof parseInput>,
  caller: Frame,
): MaybePromise<DataRecord> {
  return andThen(parseUntyped(content, input.unescapeSpecialChars, caller), (root) => {
    if (root instanceof DataRecord) return root;
    if (root === null && input.decodeNullRootAsEmpty) return new DataRecord();
    return new DataRecord().append(root instanceof List ? "$rootArray" : "$rootValue", root);
  });
}

/** Gives the numbers and booleans in a freshly parsed value their types. Records change in place. */
export function withTypes(value: Value, types: ScalarTypes): Value {
  if (value instanceof JavaNumber) {
    return numberAs(value.text, isWhole(value.text) ? types.integers : types.decimals);
  }
  if (typeof value === "boolean") return types.booleans === "String" ? String(value) : value;
  if (value instanceof List) return List.from(value.items.map((item) => withTypes(item, types)));
  if (value instanceof DataRecord) {
    for (let i = 0; i < value.size; i++) value.setAt(i, withTypes(value.valueAt(i), types));
  }
  return value;
}

export const numberInput = {
  decodeRealAsDouble: field.boolean("With `false`, numbers with a fraction become Float.", { default: true }),
  decodeRealAsString: field.boolean("Numbers with a fraction stay text.", { default: false }),
  decodeIntegerAsLong: field.boolean("With `false`, whole numbers become Integer.", { default: true }),
};

export function typesOf(input: InputOf<typeof numberInput>): ScalarTypes {
  const real = input.decodeRealAsDouble ? "Exact" : "Float";
  return {
    integers: input.decodeIntegerAsLong ? "Exact" : "Integer",
    decimals: input.decodeRealAsString ? "String" : real,
    booleans: "Boolean",
  };
}

const typedInput = { ...documentTypeInput, ...numberInput, ...parseInput };

const output = {
  document: field.record("The members. An array is under `$rootArray`, and a lone value under `$rootValue`."),
};

function decodeTyped(
  content: Content,
  input: InputOf<typeof typedInput>,
  caller: Frame,
): MaybePromise<{ document: DataRecord }> {
  const typed = (value: Value): Value => withTypes(value, typesOf(input));
  return andThen(parseDocument(content, input, caller), (parsed) => ({
    document: withDocumentType(parsed, input, caller, typed) ?? (typed(parsed) as DataRecord),
  }));
}

const notes = "A number that a Long or a Double cannot hold exactly becomes a BigInteger or a BigDecimal.";

export const decodeServices = [
  defineService({
    name: "pub.json:jsonStringToDocument",
    summary: "Reads JSON text into a record, with numbers and booleans as objects.",
    notes,
    input: { jsonString: field.string("The JSON. Empty text gives an empty record."), ...typedInput },
    output,
    examples: [
      {
        input: { jsonString: '{"sku": "A-1", "qty": 2, "price": 9.5, "gift": true, "tags": ["new"]}' },
        output: { document: { sku: "A-1", qty: 2, price: 9.5, gift: true, tags: ["new"] } },
      },
      {
        input: { jsonString: "[1.10, 2]", decodeRealAsString: "true" },
        output: { document: { $rootArray: ["1.10", 2] } },
      },
      { input: { jsonString: '{"qty": }' }, error: "line 1, column 9: malformed JSON" },
    ],
    run: (input, caller) => decodeTyped(input.jsonString, input, caller),
  }),
  defineService({
    name: "pub.json:jsonStreamToDocument",
    summary: "Reads a stream of JSON into a record, with numbers and booleans as objects.",
    notes,
    input: { jsonStream: contentField("The JSON, in UTF-8 or UTF-16."), ...typedInput },
    output,
    run: (input, caller) => decodeTyped(input.jsonStream, input, caller),
  }),
  defineService({
    name: "pub.json:jsonToDocument",
    summary: "Reads JSON into a record, with every value as text unless told otherwise.",
    input: {
      jsonData: contentField("The JSON, as text, bytes or a stream."),
      documentTypeName: setting("A record definition. A value of another kind than its field is an error."),
      decodeIntegerAs: field.choice(
        "The type of whole numbers. `Auto` is the narrowest that fits.",
        ["String", "Integer", "Long", "BigInteger", "Auto"],
        { default: "String" },
      ),
      decodeDecimalAs: field.choice(
        "The type of other numbers.",
        ["String", "Float", "Double", "BigDecimal", "Auto"],
        { default: "String" },
      ),
      decodeBooleanAs: field.choice("The type of `true` and `false`.", ["String", "Boolean"], {
        default: "String",
      }),
      ...parseInput,
    },
    output,
    examples: [
      {
        input: { jsonData: '{"qty": 2, "price": 9.50, "gift": true}' },
        output: { document: { qty: "2", price: "9.50", gift: "true" } },
      },
      {
        input: { jsonData: "[3000000000]", decodeIntegerAs: "Integer" },
        error: "out of the range of Integer",
      },
    ],
    run(input, caller) {
      const { decodeIntegerAs: integers, decodeDecimalAs: decimals, decodeBooleanAs: booleans } = input;
      const untyped = (value: Value): Value => withTypes(value, { integers, decimals, booleans });
      const maxNesting = caller.execution.environment.limits.nesting;
      const rules = { lookUp: shapeLookup(caller), strict: true, maxNesting, untyped };
      const reference = input.documentTypeName;
      return andThen(parseDocument(input.jsonData, input, caller), (parsed) => ({
        document: reference ? conform(parsed, { reference }, rules) : (untyped(parsed) as DataRecord),
      }));
    },
  }),
];
