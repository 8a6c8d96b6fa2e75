import { realpathSync } from "node:fs";
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describeProblem, problemOf } from "@millrace/core";
import { subscribe } from "@parcel/watcher";
import { stopSignal } from "../../command-line.ts";
import { runTests, type TestSettings } from "./run-tests.ts";

/** An editor or a checkout writes many files in a burst, which should be one run. */
const SETTLE_MS = 100;

const IGNORED = ["**/.git/**", "**/node_modules/**", "**/.millrace/**", "**/*.log"];

/** What only a person writes. Any other file that changes during a run may be the tests' own doing. */
const DEFINITION = /[\\/]ns[\\/]|\.(?:ya?ml|ts|java|v3)$/i;

/** Runs the tests now and after every change, until the process is told to stop. */
export async function watchTests(folder: string, settings: TestSettings): Promise<void> {
  const stopped = stopSignal().then(() => true);
  const results = settings.junit && resolve(settings.junit);
  let changed = Promise.withResolvers<false>();
  let quietFrom = Number.POSITIVE_INFINITY;
  const onEvents = (_: unknown, events: readonly { path: string }[]): void => {
    const isIdle = performance.now() > quietFrom;
    if (events.some(({ path }) => path !== results && (isIdle || DEFINITION.test(path))))
      changed.resolve(false);
  };
  await using watching = new AsyncDisposableStack();
  for (const one of [folder, ...settings.packages]) {
    watching.adopt(await subscribe(realpathSync(one), onEvents, { ignore: IGNORED }), (subscription) =>
      subscription.unsubscribe(),
    );
  }

  do {
    await sleep(SETTLE_MS);
    changed = Promise.withResolvers();
    quietFrom = Number.POSITIVE_INFINITY;
    if (process.stdout.isTTY) console.clear();
    await runTests(folder, settings).catch((error: unknown) =>
      console.error(`error: ${describeProblem(problemOf(error))}`),
    );
    // The watcher tells of a write a little later.
    quietFrom = performance.now() + 2 * SETTLE_MS;
    console.error("Waiting for changes. Ctrl+C stops.");
  } while (!(await Promise.race([stopped, changed.promise])));
}
