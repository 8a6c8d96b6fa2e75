/** Flows run synchronously until something really waits; only then is a promise made. */
export type MaybePromise<T> = T | Promise<T>;

export function andThen<T, R>(value: MaybePromise<T>, next: (value: T) => MaybePromise<R>): MaybePromise<R> {
  return value instanceof Promise ? value.then(next) : next(value);
}

/** A generator that stands in for an async function: `yield* wait(x)` is its `await x`. */
export type Task<T> = Generator<Promise<unknown>, T, unknown>;

export function* wait<T>(value: MaybePromise<T>): Task<T> {
  return value instanceof Promise ? ((yield value) as T) : value;
}

/** Runs a task at once, and returns a promise only if the task has to wait. */
export function runTask<T>(task: Task<T>): MaybePromise<T> {
  const state = task.next();
  return state.done ? state.value : finishTask(task, state.value);
}

async function finishTask<T>(task: Task<T>, first: Promise<unknown>): Promise<T> {
  let pending = first;
  for (;;) {
    const state = await pending.then(
      (value) => task.next(value),
      (error: unknown) => task.throw(error),
    );
    if (state.done) return state.value;
    pending = state.value;
  }
}
