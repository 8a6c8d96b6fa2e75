import { enabledEntries, enabledSteps, isTransformerUsed, type PlacedStep, type Step } from "@millrace/flow";
import type { FlowNode } from "@millrace/packages";
import { inspectBuiltinCall } from "./builtin-calls.ts";
import type { Callees } from "./callees.ts";
import type { Finding, Inspection } from "./inspector.ts";
import { afterMap, type KnownInputs, NOTHING_KNOWN } from "./known-inputs.ts";
import { stepWarnings } from "./step-warnings.ts";

export function inspectFlow(flow: FlowNode, callees: Callees): Inspection {
  const calls = new Set<string>();
  const missing = new Set<string>();
  const findings: Finding[] = [];

  for (const placed of enabledSteps(flow.steps)) {
    const { step, id } = placed;
    const report = (finding: Finding): void => {
      findings.push({ ...finding, step: id, ...(step.at && { at: step.at }) });
    };
    const call = (name: string, inputs: () => KnownInputs): void => {
      const builtin = callees.builtin(name);
      if (builtin) {
        const inspection = inspectBuiltinCall(builtin, inputs(), (one) => callees.isDefined(one));
        inspection.findings.forEach(report);
        for (const one of inspection.missing) missing.add(one);
        for (const one of inspection.calls) call(one, () => NOTHING_KNOWN);
        return;
      }
      const fault = callees.fault(name);
      if (fault && !missing.has(name)) report(fault);
      (fault ? missing : calls).add(name);
    };

    stepWarnings(placed).forEach(report);
    if (step.kind === "invoke")
      call(step.service, () => afterMap(knownBefore(placed, flow.steps), step.input));
    for (const entry of enabledEntries(step)) {
      if (entry.kind !== "transform" || !isTransformerUsed(entry.output)) continue;
      call(entry.service, () => afterMap(NOTHING_KNOWN, entry.input));
    }
  }
  return { calls, missing, findings };
}

/** A service sees the whole pipeline, so what the MAP steps right before it set is its input too. */
function knownBefore({ step, ancestors }: PlacedStep, topLevel: readonly Step[]): KnownInputs {
  const parent = ancestors.at(-1);
  if (step.scope || parent?.kind === "branch") return NOTHING_KNOWN;
  const siblings = parent && "steps" in parent ? parent.steps : topLevel;
  const earlier = siblings.slice(0, siblings.indexOf(step)).filter(({ disabled }) => !disabled);
  const maps = earlier.slice(earlier.findLastIndex(({ kind, scope }) => kind !== "map" || scope) + 1);
  return maps.reduce(
    (known, map) => (map.kind === "map" ? afterMap(known, map.entries) : known),
    NOTHING_KNOWN,
  );
}
