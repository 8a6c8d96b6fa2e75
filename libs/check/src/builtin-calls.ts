import { type Problem, ProblemError } from "@millrace/core";
import type { DefinedService, Parameters } from "@millrace/flow";
import { textOf, type Value } from "@millrace/values";
import { errorFinding, type Finding, type Inspection, warningFinding } from "./inspector.ts";
import { constantText, type KnownInputs } from "./known-inputs.ts";

type AnyParameter = Parameters[string];

/** The inputs that name a record definition or a schema, without which a built-in fails. */
const DEFINITION_INPUTS = ["conformsTo", "documentTypeName", "ffSchema"];

/** Tries the constants that a flow hands to a built-in on the parameters that would read them. */
export function inspectBuiltinCall(
  service: DefinedService,
  inputs: KnownInputs,
  isDefined: (name: string) => boolean,
): Required<Omit<Inspection, "broken">> {
  const missing: string[] = [];
  const findings: Finding[] = [];
  for (const [key, origin] of inputs) {
    const parameter = parameterAt(service.spec.input, key);
    if (!parameter) continue;
    if (origin.kind !== "constant") {
      const message = `${service.name} fails if ${key} gets a value: the option is not supported`;
      if (parameter.unsupported) findings.push(warningFinding("UNSUPPORTED_OPTION", message));
      continue;
    }
    const refusal = refusalOf(parameter, origin.value, key);
    if (!refusal) continue;
    const message = `${service.name}: ${refusal.message}`;
    if (isOurLimit(parameter, refusal)) {
      // Only a choice is named with its value: any other could be a secret.
      missing.push(
        `${service.name} with ${key}${parameter.declaration.choices ? `=${textOf(origin.value)}` : ""}`,
      );
      findings.push(
        errorFinding("UNSUPPORTED_OPTION", message, refusal.hint ?? parameter.declaration.comment),
      );
    } else findings.push(warningFinding("BAD_CONSTANT", message));
  }
  for (const key of DEFINITION_INPUTS.filter((one) => parameterAt(service.spec.input, one))) {
    const name = constantText(inputs, key)?.trim();
    if (!name || isDefined(name)) continue;
    missing.push(name);
    findings.push(errorFinding("NOT_FOUND", `${service.name}: ${key} is "${name}", which is not defined`));
  }
  const callee = calleeOf(service.name, inputs);
  return {
    calls: callee ? [callee] : [],
    missing,
    findings: [...findings, ...risksOf(service.name, inputs)],
  };
}

function parameterAt(parameters: Parameters, key: string): AnyParameter | undefined {
  const [name = "", ...rest] = key.split("/");
  const parameter = Object.hasOwn(parameters, name) ? parameters[name] : undefined;
  if (rest.length === 0 || parameter?.unsupported) return parameter;
  return parameter?.fields && parameterAt(parameter.fields, rest.join("/"));
}

function refusalOf(parameter: AnyParameter, value: Value, key: string): Problem | undefined {
  try {
    parameter.read(value, key);
    return undefined;
  } catch (error) {
    if (error instanceof ProblemError) return error.problem;
    throw error;
  }
}

/** Any other refusal, such as a count that is no number, would be one on the vendor's server too. */
function isOurLimit({ unsupported, declaration }: AnyParameter, { code, errorType }: Problem): boolean {
  return Boolean(
    unsupported || declaration.choices || code === "UNSUPPORTED" || errorType?.includes(".Unsupported"),
  );
}

/** The service that a built-in is told to call, if the flow spells it out. */
function calleeOf(service: string, inputs: KnownInputs): string | undefined {
  if (service === "pub.flow:iterator") return constantText(inputs, "$internal/serviceName");
  if (service !== "pub.flow:invokeService") return undefined;
  const [folder, name] = ["ifcname", "svcname"].map((key) => constantText(inputs, key));
  return folder && name && `${folder}:${name}`;
}

function risksOf(service: string, inputs: KnownInputs): Finding[] {
  if (service === "pub.xml:documentToXMLString") {
    const isSet = inputs.has("encode") && constantText(inputs, "encode")?.toLowerCase() !== "false";
    const message = `${service} does not escape & and < in the document's values`;
    return isSet ? [] : [warningFinding("UNESCAPED_XML", message, "set encode to true")];
  }
  const sql = service.startsWith("pub.db:") ? inputs.get("$dbSQL") : undefined;
  const tags = "$dbProcessReporterTokens";
  const hasTags = inputs.has(tags) && !/^(?:false|no|)$/i.test(constantText(inputs, tags) ?? "true");
  const isFixed = !sql || sql.kind === "constant";
  if (isFixed && !(service === "pub.db:execSQL" && hasTags)) return [];
  const pasted = sql?.kind === "template" ? "has variables pasted into it" : "is put together at run time";
  const how = isFixed ? "has its template tags filled in" : pasted;
  return [
    warningFinding(
      "SQL_FROM_TEXT",
      `the SQL for ${service} ${how}`,
      "write ? for each value, and pass $dbParamValues",
    ),
  ];
}
