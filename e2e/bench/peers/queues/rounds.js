const CLIENTS = 32;

/**
 * Runs a round whenever the parent process asks, and answers with completed jobs a second.
 * @param {(input: { order: string }) => Promise<unknown>} submit Resolves once the job is committed.
 * @param {() => Promise<boolean>} isIdle Whether Postgres has recorded the end of every job.
 */
export function serveRounds(submit, isIdle) {
  process.on("message", async ({ seconds }) => {
    const began = performance.now();
    let count = 0;
    async function client() {
      for (; performance.now() - began < seconds * 1000; count++) await submit({ order: "PO-4711" });
    }
    await Promise.all(Array.from({ length: CLIENTS }, client));
    while (!(await isIdle())) await new Promise((resolve) => setTimeout(resolve, 20));
    process.send((count * 1000) / (performance.now() - began));
  });
  process.on("disconnect", () => process.exit());
  process.send("ready");
}
