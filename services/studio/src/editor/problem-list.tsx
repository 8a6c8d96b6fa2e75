import { CircleAlert, CircleCheck, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { selectStep } from "../flow/step-commands.ts";
import { sentence } from "../ui/format.ts";
import { Empty } from "../ui/states.tsx";
import type { Draft } from "./drafts.ts";
import { revealLine } from "./yaml-pane.tsx";

export function ProblemList({ draft: { node, analysis } }: { draft: Draft }): ReactNode {
  if (analysis.findings.length === 0)
    return (
      <Empty icon={CircleCheck} title="No problems">
        The flow is checked as you edit it.
      </Empty>
    );
  return (
    <ul className="problems" aria-label="Problems">
      {analysis.findings.map(({ severity, message, hint, at, step }, position) => (
        <li key={position}>
          <button
            type="button"
            onClick={() => (step ? selectStep(node.name, step) : at && revealLine(at.line))}
          >
            {severity === "error" ? <CircleAlert className="bad" /> : <TriangleAlert className="warn" />}
            <span>
              {sentence(message)} {hint && <span className="faint">{sentence(hint)}</span>}
            </span>
            {at && <small>line {at.line}</small>}
          </button>
        </li>
      ))}
    </ul>
  );
}
