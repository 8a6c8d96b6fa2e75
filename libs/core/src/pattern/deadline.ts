import { lazy } from "../lazy.ts";

// A script's timeout is the only way to stop synchronous code without leaving the thread.
const stage = lazy(() => {
  const { createContext, Script } = process.getBuiltinModule("node:vm");
  return { context: createContext({}), script: new Script("work()") };
});

/** Undefined when the work ran out of time or of stack. */
export function within<T>(milliseconds: number, work: () => T): { result: T } | undefined {
  const { context, script } = stage();
  context.work = work;
  try {
    return { result: script.runInContext(context, { timeout: Math.ceil(milliseconds) }) as T };
  } catch (error) {
    const isLate = (error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT";
    if (isLate || error instanceof RangeError) return undefined;
    throw error;
  } finally {
    context.work = undefined;
  }
}
