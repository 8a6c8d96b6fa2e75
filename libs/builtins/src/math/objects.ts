import { type DefinedService, defineService, field, type Parameter } from "@millrace/flow";
import { JavaNumber, type NumberType, type Value } from "@millrace/values";
import { Decimal, MAX_DIGITS } from "../java/decimal.ts";
import { formatFloat, parseDouble, parseLong } from "../java/numbers.ts";
import { add, divide, multiply, type Operation, subtract } from "./operations.ts";

const BITS = { Byte: 8, Short: 16, Integer: 32, Long: 64, BigInteger: MAX_DIGITS };

/** What Java's `new Long(text)` and its kin give. */
export function numberOfType(type: NumberType, text: string, name: string): JavaNumber {
  if (type === "Double") return JavaNumber.double(parseDouble(text, name));
  if (type === "Float") return new JavaNumber(type, formatFloat(parseDouble(text, name)));
  return new JavaNumber(
    type,
    `${type === "BigDecimal" ? Decimal.parse(text, name) : parseLong(text, name, BITS[type])}`,
  );
}

function calculate(operation: Operation, a: JavaNumber, b: JavaNumber): JavaNumber {
  const has = (...types: NumberType[]): boolean => types.includes(a.type) || types.includes(b.type);
  if (has("Double", "BigDecimal")) {
    const double = ({ type, text }: JavaNumber): number => (type === "Float" ? Math.fround(+text) : +text);
    return JavaNumber.double(operation.double(double(a), double(b)));
  }
  if (has("Float")) {
    return new JavaNumber("Float", formatFloat(operation.double(Math.fround(+a.text), Math.fround(+b.text))));
  }
  const exact = operation.long(BigInt(a.text), BigInt(b.text));
  if (has("BigInteger")) return new JavaNumber("BigInteger", `${exact}`);
  const type = has("Long") ? "Long" : "Integer";
  return new JavaNumber(type, `${BigInt.asIntN(BITS[type], exact)}`);
}

function numberField(comment: string): Parameter<JavaNumber, JavaNumber | null> {
  return field.instance(comment, {
    noun: "a number object",
    is: (value: Value): value is JavaNumber => value instanceof JavaNumber,
  });
}

function objectService(operation: Operation, sixAndFour: number): DefinedService {
  return defineService({
    name: `pub.math:${operation.verb}Objects`,
    summary: operation.summary("number objects"),
    notes: "The result has the wider of the two types, as in Java: Double, Float, Long, or else Integer.",
    input: { num1: numberField("The first number."), num2: numberField("The second number.") },
    output: { value: numberField(operation.result) },
    examples: [{ input: { num1: 6, num2: 4 }, output: { value: sixAndFour } }],
    run: ({ num1, num2 }) => ({ value: calculate(operation, num1, num2) }),
  });
}

const toNumber = defineService({
  name: "pub.math:toNumber",
  summary: "Converts text to a number object.",
  input: {
    num: field.string("The number, as text."),
    convertAs: field.choice(
      "The class of the result.",
      [
        "java.lang.Double",
        "java.lang.Float",
        "java.lang.Integer",
        "java.lang.Long",
        "java.math.BigDecimal",
        "java.math.BigInteger",
      ],
      { default: "java.lang.Double" },
    ),
  },
  output: { num: numberField("The number object.") },
  examples: [{ input: { num: "42", convertAs: "java.lang.Long" }, output: { num: 42 } }],
  run: ({ num, convertAs }) => ({ num: numberOfType(convertAs.split(".")[2] as NumberType, num, "num") }),
});

export const objectServices = [
  objectService(add, 10),
  objectService(subtract, 2),
  objectService(multiply, 24),
  objectService(divide, 1),
  toNumber,
];
