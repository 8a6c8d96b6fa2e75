import { cpSync } from "node:fs";
import { tempFolder } from "@millrace/testing";
import type { Locator } from "playwright-core";
import { launchChromium } from "../support/chromium.ts";
import { startOneProcess } from "../support/server.ts";
import { buildStudio, Studio } from "../support/studio.ts";
import { figure, median, printTable } from "./support/figures.ts";

/* How the Studio copes with a large flow: node e2e/bench/studio.ts PACKAGES SERVICE */

const TURNS = 5;
const FRAMES = 240;
const PIXELS_A_FRAME = 60;

const [packages, service] = process.argv.slice(2);
if (!packages || !service) throw new Error("usage: node e2e/bench/studio.ts PACKAGES SERVICE");

async function timed(work: () => Promise<unknown>): Promise<number> {
  const began = performance.now();
  await work();
  return performance.now() - began;
}

/** The time between frames, while the element is scrolled from end to end. */
function frameTimes(scroller: Locator): Promise<number[]> {
  return scroller.evaluate(
    async (element, { frames, pixels }) => {
      const nextFrame = (): Promise<number> =>
        new Promise((resolve) => element.ownerDocument.defaultView.requestAnimationFrame(resolve));
      const times = [await nextFrame()];
      for (let frame = 0, distance = pixels; frame < frames; frame++) {
        const next = element.scrollTop + distance;
        if (next < 0 || next > element.scrollHeight - element.clientHeight) distance = -distance;
        element.scrollTop += distance;
        times.push(await nextFrame());
      }
      return times.slice(1).map((time, position) => time - (times[position] as number));
    },
    { frames: FRAMES, pixels: PIXELS_A_FRAME },
  );
}

buildStudio();
using copy = tempFolder();
cpSync(packages, copy.path, { recursive: true });
await using server = await startOneProcess({ packages: [copy.path], env: { MILLRACE_EGRESS: "none" } });
await using browser = await launchChromium();

const times = { open: [] as number[], edit: [] as number[], steps: [] as number[], yaml: [] as number[] };
for (let turn = 0; turn < TURNS; turn++) {
  await using studio = await Studio.open(browser, server.url);
  const { page } = studio;
  await studio.logIn();
  await studio.rows("Packages").first().waitFor();
  times.open.push(
    await timed(() => studio.goTo(`build/${service}`).then(() => studio.rows("Steps").first().waitFor())),
  );
  times.steps.push(...(await frameTimes(page.getByRole("tree", { name: "Steps" }))));
  times.yaml.push(...(await frameTimes(page.locator(".yaml-pane .cm-scroller"))));
  await studio.rows("Steps").first().click();
  times.edit.push(
    await timed(() => Promise.all([page.waitForResponse(/analyze$/), page.keyboard.press("e")])),
  );
}

const slowest = (values: number[]): number =>
  values.toSorted((a, b) => a - b)[Math.floor(values.length * 0.95)] ?? Number.NaN;
const row = (what: string, values: number[]): string[] => [
  what,
  figure(median(values), 1),
  figure(slowest(values), 1),
];
printTable(
  `The Studio on ${service}`,
  ["Milliseconds", "Median", "95th percentile"],
  [
    row("Open the flow", times.open),
    row("A frame while the steps scroll", times.steps),
    row("A frame while the YAML scrolls", times.yaml),
    row("From a new step to its YAML", times.edit),
  ],
);
