import type { SourcePosition } from "@millrace/core";
import type { Value } from "@millrace/values";
import type { Path } from "./path.ts";

/*
 * The one step model. flow.xml and YAML both load into it, and the compiler, the checker, the
 * converter and the Studio know nothing else. Labels, counts and expressions stay text, so that a
 * malformed one fails when it is reached and not when its package loads.
 */

export type Step = InvokeStep | MapStep | SequenceStep | BranchStep | LoopStep | RepeatStep | ExitStep;

export interface StepProperties {
  /** Selects the step under a BRANCH, and names it for an EXIT. */
  readonly label?: string;
  readonly comment?: string;
  /** The record that the step sees as its whole pipeline. */
  readonly scope?: Path;
  /** Seconds, or `%variable%`. */
  readonly timeout?: string;
  readonly disabled?: boolean;
  readonly at?: SourcePosition;
}

export interface InvokeStep extends StepProperties {
  readonly kind: "invoke";
  readonly service: string;
  readonly input: readonly MapEntry[];
  readonly output: readonly MapEntry[];
  readonly validateInput?: boolean;
  readonly validateOutput?: boolean;
}

export interface MapStep extends StepProperties {
  readonly kind: "map";
  readonly entries: readonly MapEntry[];
}

export interface SequenceStep extends StepProperties {
  readonly kind: "sequence";
  readonly exitOn: "failure" | "success" | "done";
  /** TRY, CATCH and FINALLY are sequences that stand next to each other. */
  readonly form?: "try" | "catch" | "finally";
  /** The failures that a CATCH takes, by class name or pattern. Without it, every failure. */
  readonly catches?: { readonly errorTypes: readonly string[]; readonly exclude?: boolean };
  readonly steps: readonly Step[];
}

export interface BranchStep extends StepProperties {
  readonly kind: "branch";
  /** The variable that labels are matched against. Without one, each label is an expression. */
  readonly switch?: Path;
  readonly steps: readonly Step[];
}

export interface LoopStep extends StepProperties {
  readonly kind: "loop";
  /** Only an unfinished LOOP has none. */
  readonly input?: Path;
  readonly output?: Path;
  readonly steps: readonly Step[];
}

export interface RepeatStep extends StepProperties {
  readonly kind: "repeat";
  /** A number or `%variable%`. Absent or -1 is no limit. */
  readonly count?: string;
  /** Seconds between runs, or `%variable%`. */
  readonly backoff?: string;
  readonly repeatOn: "failure" | "success";
  readonly steps: readonly Step[];
}

export interface ExitStep extends StepProperties {
  readonly kind: "exit";
  /** `$flow`, `$parent`, `$loop`, `$iteration` or the label of an enclosing step. */
  readonly from: string;
  readonly signal: "success" | "failure";
  /** May hold `%variable%`. */
  readonly message?: string;
  /** The exception class to fail with. */
  readonly errorType?: string;
  /** The variable that holds a caught failure to throw again. */
  readonly rethrow?: Path;
}

export type MapEntry = LinkEntry | SetEntry | DropEntry | TransformEntry | ForEachEntry;

export interface EntryProperties {
  readonly disabled?: boolean;
  readonly comment?: string;
}

export interface LinkEntry extends EntryProperties {
  readonly kind: "link";
  readonly from: Path;
  readonly to: Path;
  readonly condition?: string;
  /** The condition is kept, but the link is always followed. */
  readonly conditionDisabled?: boolean;
}

export interface SetEntry extends EntryProperties {
  readonly kind: "set";
  readonly to: Path;
  readonly value: Value;
  /** Leaves a target that already has a value alone. */
  readonly keepExisting?: boolean;
  /** Replaces `%name%` from the pipeline. */
  readonly variables?: boolean;
  /** Replaces `%name%` from the server's global variables. */
  readonly globals?: boolean;
}

export interface DropEntry extends EntryProperties {
  readonly kind: "drop";
  readonly path: Path;
}

/** A service call inside a map: it sees only its mapped inputs, and only its mapped outputs return. */
export interface TransformEntry extends EntryProperties {
  readonly kind: "transform";
  readonly service: string;
  readonly input: readonly MapEntry[];
  readonly output: readonly MapEntry[];
  readonly validateInput?: boolean;
  readonly validateOutput?: boolean;
}

/** MAPFOREACH: its entries see one element of each list. */
export interface ForEachEntry extends EntryProperties {
  readonly kind: "forEach";
  readonly from: Path;
  readonly to: Path;
  readonly mode: "merge" | "append" | "overwrite";
  readonly condition?: string;
  readonly entries: readonly MapEntry[];
}
