import type { SourcePosition } from "@millrace/core";
import { describeStep, enabledSteps, type StepObserver } from "@millrace/flow";
import type { FlowNode } from "@millrace/packages";

export interface StepCounts {
  readonly steps: number;
  readonly covered: number;
}

export interface FlowCoverage extends StepCounts {
  readonly name: string;
  /** The outermost steps that never ran. */
  readonly missed: readonly {
    readonly step: string;
    readonly operation: string;
    readonly at?: SourcePosition;
  }[];
}

export interface CoverageReport extends StepCounts {
  readonly flows: readonly FlowCoverage[];
}

/** Notes which steps have run. Disabled steps do not count. */
export class Coverage {
  readonly #visited = new Map<string, Set<string>>();

  readonly observer: StepObserver = ({ id, frame: { owner } }, proceed) => {
    this.#visited.set(owner.name, (this.#visited.get(owner.name) ?? new Set<string>()).add(id));
    return proceed();
  };

  report(nodes: readonly FlowNode[]): CoverageReport {
    const flows = nodes.map(({ name, steps }): FlowCoverage => {
      const visited = this.#visited.get(name) ?? new Set();
      const all = [...enabledSteps(steps)];
      const missed = all
        .filter(
          ({ id, ancestors }) =>
            !visited.has(id) && (ancestors.length === 0 || visited.has(id.replace(/\/\d+$/, ""))),
        )
        .map(({ id, step }) => ({ step: id, operation: describeStep(step), at: step.at }));
      return { name, steps: all.length, covered: all.filter(({ id }) => visited.has(id)).length, missed };
    });
    const sum = (key: keyof StepCounts): number => flows.reduce((total, flow) => total + flow[key], 0);
    return { steps: sum("steps"), covered: sum("covered"), flows };
  }
}
