import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describePosition } from "@millrace/core";
import type { Finding } from "../inspector.ts";
import {
  type CheckedPackage,
  type CheckedService,
  type CheckReport,
  type Counts,
  countsOf,
  findingsOf,
  percentReady,
  STATUSES,
  type Status,
  totalOf,
} from "../report.ts";
import { html, Markup } from "./markup.ts";
import { mostWorkFirst } from "./text.ts";

const MEANINGS: Readonly<Record<Status, string>> = {
  ready: "Everything that they call is here.",
  blocked: "They reach something that is missing or not supported.",
  broken: "Their files cannot be loaded.",
};

const WARNING_TITLES: Readonly<Record<string, string>> = {
  BAD_CONSTANT: "A value that will be refused",
  BAD_EXPRESSION: "A malformed condition",
  CONFLICT: "A name that is defined twice",
  DUPLICATE_LABEL: "A duplicate label",
  EXIT_TO_NO_LABEL: "An EXIT that leads nowhere",
  NOT_FOUND: "A reference to something missing",
  SQL_FROM_TEXT: "SQL that is built from text",
  UNESCAPED_XML: "XML that is not escaped",
  UNFINISHED_STEP: "An unfinished step",
  UNKNOWN_SERVICE: "A missing service at startup, at shutdown or behind an endpoint",
  UNSUPPORTED: "An endpoint that will not be served",
  UNSUPPORTED_OPTION: "An option that is not supported",
};

const TOP_OBSTACLES = 15;

const figure = (count: number): string => count.toLocaleString("en-US");

/** One page that needs no script and no other file, so that it can be mailed and printed. */
export function formatHtmlReport(report: CheckReport, about: { subject: string; date: Date }): string {
  const { flows, services } = report.summary;
  const [counts, noun] = totalOf(flows) > 0 ? [flows, "flows"] : [services, "services"];
  const style = new Markup(readFileSync(join(import.meta.dirname, "report.css"), "utf8"));
  return html`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Migration report: ${about.subject}</title>
<style>${style}</style>
<header>
  <p>Migration report · ${about.subject} · ${about.date.toISOString().slice(0, 10)}</p>
  <h1>${figure(counts.ready)} of ${figure(totalOf(counts))} ${noun} are ready to run on Millrace</h1>
</header>
<section class="overview">
  ${ring(counts)}
  <dl>${STATUSES.map((status) => html`<dt class="key ${status}">${figure(counts[status])} ${status}</dt><dd>${MEANINGS[status]}</dd>`)}</dl>
</section>
${obstacles(report)}
${kinds(report)}
${packages(report)}
${warnings(report)}
<footer>Made by <code>millrace check</code>, which reads the packages and runs nothing. Prove what is ready with <code>millrace test</code>.</footer>
</html>
`.text;
}

/** A long name breaks between its parts. */
function code(name: string): Markup {
  return html`<code>${name.split(/(?<=[.:])/).map((part) => html`${part}<wbr>`)}</code>`;
}

function ring(counts: Counts): Markup {
  let start = 0;
  const arcs = STATUSES.map((status) => {
    const share = (100 * counts[status]) / (totalOf(counts) || 1);
    start += share;
    return html`<circle class="${status}" r="170" pathLength="100" stroke-dasharray="${share} 100" stroke-dashoffset="${share - start}" transform="rotate(-90)"/>`;
  });
  const percent = `${percentReady(counts)}%`;
  return html`<svg viewBox="-200 -200 400 400" role="img" aria-label="${percent} ready">${arcs}<text y="28">${percent}</text></svg>`;
}

/** `parts` are by class, and `scale` is what the full width stands for. */
function bar(parts: Readonly<Record<string, number>>, scale: number): Markup {
  const spans = Object.entries(parts).map(
    ([name, size]) =>
      size > 0 && html`<span class="${name}" style="width:${((100 * size) / scale).toFixed(2)}%"></span>`,
  );
  return html`<span class="bar">${spans}</span>`;
}

function obstacles({ missing }: CheckReport): Markup | false {
  const top = missing.slice(0, TOP_OBSTACLES);
  const scale = Math.max(...top.map(({ blocks }) => blocks));
  const rows = top.map(
    ({ name, unblocks, blocks }) =>
      html`<div class="row">${code(name)}${bar({ unblocks, blocks: blocks - unblocks }, scale)}<span>${figure(unblocks)}</span><span>${figure(blocks)}</span></div>`,
  );
  return (
    top.length > 0 &&
    html`<section class="pairs">
  <h2>What to supply first</h2>
  <p>${top.length < missing.length ? `The first ${top.length} of ${figure(missing.length)} missing things` : "What is missing"}, by how many flows each would unblock alone.</p>
  <div class="row head"><span>Missing</span><span></span><span class="key unblocks">Flows it unblocks</span><span class="key blocks">Flows that need it</span></div>
  ${rows}
</section>`
  );
}

function statusHead(title: string): Markup {
  return html`<div class="row head"><span>${title}</span><span></span>${STATUSES.map((status) => html`<span class="key ${status}">${status}</span>`)}</div>`;
}

function statusCells(name: string, counts: Counts): Markup {
  return html`<span>${name}</span>${bar(counts, totalOf(counts))}${STATUSES.map((status) => html`<span>${figure(counts[status])}</span>`)}`;
}

function kinds({ services }: CheckReport): Markup | false {
  const groups = [...Map.groupBy(services, ({ type }) => type)].sort(([, a], [, b]) => b.length - a.length);
  const rows = groups.map(
    ([type, members]) => html`<div class="row">${statusCells(type, countsOf(members))}</div>`,
  );
  return groups.length > 1 && html`<section><h2>Services by kind</h2>${statusHead("Kind")}${rows}</section>`;
}

function packages(report: CheckReport): Markup {
  const servicesAt = Map.groupBy(report.services, ({ location }) => location);
  const rows = report.packages
    .toSorted(mostWorkFirst)
    .map((one) => packageRow(one, servicesAt.get(one.location) ?? []));
  return html`<section>
  <h2>Services by package</h2>
  <p>Those with the most work left come first. Open one to see what holds it back.</p>
  ${statusHead("Package")}${rows}
</section>`;
}

function packageRow(
  { name, services: counts, problems }: CheckedPackage,
  services: readonly CheckedService[],
): Markup {
  const errorsOf = (findings: readonly Finding[]): string[] =>
    findings.filter(({ severity }) => severity === "error").map(describe);
  const items = [
    ...errorsOf(problems).map((text) => html`<li class="key broken">${text}</li>`),
    ...services
      .filter(({ status }) => status !== "ready")
      .map(({ name: service, status, missing, problems: own }) => {
        const why = missing.length > 0 ? `Needs ${missing.join(", ")}` : errorsOf(own).join("; ");
        return html`<li class="key ${status}">${code(service)}<small>${why}</small></li>`;
      }),
  ];
  return html`<details><summary class="row">${statusCells(name, counts)}</summary><ul>${items.length > 0 ? items : html`<li>Nothing holds it back.</li>`}</ul></details>`;
}

function warnings(report: CheckReport): Markup | false {
  const found = findingsOf(report).filter(({ severity }) => severity === "warning");
  const groups = [...Map.groupBy(found, (finding) => finding.code)].sort(
    ([, a], [, b]) => b.length - a.length,
  );
  const rows = groups.map(([kind, members]) => {
    const items = members.map(
      (finding) => html`<li>${code(finding.subject)}<small>${describe(finding)}</small></li>`,
    );
    const size = bar({ blocked: members.length }, groups[0]?.[1].length ?? 1);
    return html`<details><summary class="row"><span>${WARNING_TITLES[kind] ?? kind}</span>${size}<span>${figure(members.length)}</span></summary><ul>${items}</ul></details>`;
  });
  return (
    rows.length > 0 &&
    html`<section><h2>Worth a look</h2><p>Likely mistakes and risks. They block nothing.</p>${rows}</section>`
  );
}

function describe({ at, message, hint }: Finding): string {
  return `${message}${hint ? `; ${hint}` : ""}${at ? ` (${describePosition(at)})` : ""}`;
}
