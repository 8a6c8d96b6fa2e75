import type { DataRecord } from "@millrace/values";
import { isNumeric } from "../language/compare.ts";
import { compileSubstitution } from "../language/substitution.ts";
import type { Frame } from "../runtime/frame.ts";
import { FLOW_EXCEPTION } from "../runtime/outcome.ts";
import { serviceError } from "../runtime/service.ts";

/** Undefined for a blank setting. Throws if the text is not a number. */
export type NumberSetting = (pipeline: DataRecord, frame: Frame) => number | undefined;

/** A count or a number of seconds, which may be a `%variable%`. */
export function compileNumberSetting(name: string, text = ""): NumberSetting {
  const substitute = compileSubstitution(text);
  return (pipeline, frame) => {
    const value = substitute(pipeline, frame.execution.environment.globals).trim();
    if (value === "") return undefined;
    if (isNumeric(value)) return Number(value);
    throw serviceError(`the ${name} must be a number, but is "${value}"`, FLOW_EXCEPTION);
  };
}
