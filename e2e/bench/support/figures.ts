import { readdirSync, readFileSync } from "node:fs";

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? Number.NaN;
}

/** The median microseconds that each takes, measured in turns. The first rounds warm up. */
export async function race(works: readonly (() => unknown)[]): Promise<number[]> {
  const times = works.map((): number[] => []);
  for (let round = 0; round < 12; round++) {
    for (const [position, work] of works.entries()) {
      const began = performance.now();
      let runs = 0;
      for (; performance.now() - began < 200; runs++) {
        const pending = work();
        if (pending instanceof Promise) await pending;
      }
      if (round >= 3) times[position]?.push(((performance.now() - began) * 1000) / runs);
    }
  }
  return times.map(median);
}

export function figure(value: number, digits = 0): string {
  return value.toLocaleString("en", { minimumFractionDigits: digits, maximumFractionDigits: digits });
}

export function printTable(
  title: string,
  heading: readonly string[],
  rows: readonly (readonly string[])[],
): void {
  const lines = [heading, heading.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`);
  console.log(`\n### ${title}\n\n${lines.join("\n")}`);
}

/** Of a process and all that it has started, with a page that they share counted once. Linux only. */
export function memoryMegabytes(pid: number): number {
  try {
    const own = Number(/^Pss:\s+(\d+)/m.exec(readFileSync(`/proc/${pid}/smaps_rollup`, "utf8"))?.[1]) / 1024;
    const children = readdirSync(`/proc/${pid}/task`).flatMap(
      (task) => readFileSync(`/proc/${pid}/task/${task}/children`, "utf8").match(/\d+/g) ?? [],
    );
    return children.reduce((sum, child) => sum + memoryMegabytes(Number(child)), own);
  } catch (error) {
    // It has ended since its parent listed it.
    if (["ENOENT", "ESRCH"].includes((error as NodeJS.ErrnoException).code ?? "")) return 0;
    throw error;
  }
}
