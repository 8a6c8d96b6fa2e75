import { inOrder } from "./in-order.ts";
import { type Shortcut, ShortcutCode } from "./shortcut-code.ts";
import type { Run } from "./site.ts";
import type { Child } from "./try.ts";

/** Bounds the planning, which starts over for each step that it adds. */
const MOST_STEPS = 12;
/** A shortcut that has missed this much more often than it has worked is given up. */
const PATIENCE = 8;

/**
 * Most steps move text about and call pure built-ins on it. Each stretch of those gets a shortcut, which
 * works in local variables and changes the pipeline only at its end. If it meets anything else, be that a
 * list, a missing value or an error, it has changed nothing, and the steps run as usual. So the rules and
 * the failures of the language are all in the steps, and a shortcut is never needed.
 */
export function withShortcuts(children: readonly Child[]): Run[] {
  const runs: Run[] = [];
  for (let start = 0; start < children.length; ) {
    let end = start;
    let code: ShortcutCode | undefined;
    while (end < Math.min(children.length, start + MOST_STEPS)) {
      const longer = ShortcutCode.of(children.slice(start, end + 1).map(({ site }) => site));
      if (!longer) break;
      code = longer;
      end++;
    }
    const stretch = children.slice(start, Math.max(end, start + 1));
    const steps = inOrder(stretch.map(({ run }) => run));
    runs.push(code?.makesCalls ? trying(code, steps) : steps);
    start += stretch.length;
  }
  return runs;
}

function trying(code: ShortcutCode, steps: Run): Run {
  let shortcut: Shortcut | undefined;
  let credit = PATIENCE;
  return (pipeline, frame) => {
    const { execution } = frame;
    // A mock or a trace must see every call.
    if (credit === 0 || execution.interceptor) return steps(pipeline, frame);
    shortcut ??= code.generate();
    if (!shortcut(pipeline)) {
      credit--;
      return steps(pipeline, frame);
    }
    if (credit < PATIENCE) credit++;
    execution.lastError = undefined;
    return undefined;
  };
}
