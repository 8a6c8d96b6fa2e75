import { type Inspection, warningFinding } from "@millrace/check";
import type { CodedNode } from "@millrace/packages";
import { readAdapterService } from "./definition.ts";

/** For `check`: an adapter service is ready if SQL can be made from it. No database is asked. */
export function inspectAdapterService(node: CodedNode): Inspection {
  const { lacks, operation } = readAdapterService(node);
  if (lacks) return { missing: [lacks] };
  if (!operation().pastesText) return {};
  const message = "this DynamicSQL service pastes its inputs into the SQL";
  return {
    findings: [warningFinding("SQL_FROM_TEXT", message, "write ? for each value that a user can choose")],
  };
}
