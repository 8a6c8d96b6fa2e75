export interface Progress extends Disposable {
  update(done: number, total: number): void;
}

/** Shows how far long work is on standard error: one line that changes on a terminal, a line a second in a log. */
export function showProgress(activity: string): Progress {
  const { stderr } = process;
  const intervalMs = stderr.isTTY ? 100 : 1000;
  const clear = stderr.isTTY ? "\r\x1b[K" : "";
  let next = performance.now() + intervalMs;
  return {
    update(done, total) {
      if (performance.now() < next) return;
      next = performance.now() + intervalMs;
      stderr.write(`${clear}${activity}: ${done} of ${total}${stderr.isTTY ? "" : "\n"}`);
    },
    [Symbol.dispose]: () => void stderr.write(clear),
  };
}
