import { basename, resolve } from "node:path";
import { type CheckReport, findingsOf, formatHtmlReport, formatTextReport } from "@millrace/check";
import { setting } from "@millrace/platform";
import { Command } from "commander";
import { addExamples, addSettings } from "../command-line.ts";
import { checkHere } from "../compose/check.ts";
import { printable, writeNamedFile } from "../output.ts";
import { packagesIn } from "../packages-in.ts";
import { showProgress } from "../progress.ts";

const checkSettings = {
  json: setting.switch("Print the whole report as JSON"),
  html: { ...setting.text("Write the report as one page with charts", "file"), bare: "millrace-report.html" },
  all: setting.switch("List every package, blocked service and warning"),
  failOn: setting.choice(
    "What makes the exit code 1; by default broken, or never with --json or --html",
    ["never", "broken", "blocked", "warning"],
    undefined,
  ),
};

export function command(): Command {
  const check = new Command("check")
    .summary("Report what would run here, and what would not")
    .description("Reports which services are ready, blocked or broken, and what is missing. It runs nothing.")
    .argument("<dir...>", "folders with packages, at any depth");
  const readSettings = addSettings(check, checkSettings);
  addExamples(
    check,
    "millrace check packages",
    "millrace check packages --html report.html",
    "millrace check packages --fail-on blocked",
  );
  return check.action(async (folders: string[]) => {
    const { json, html, all, failOn = json || html ? "never" : "broken" } = readSettings();
    const report = await checkFolders(folders);
    console.log(json ? JSON.stringify(report, undefined, 2) : printable(formatTextReport(report, { all })));
    if (html) {
      const subject = folders.map((folder) => basename(resolve(folder))).join(", ");
      writeNamedFile(html, formatHtmlReport(report, { subject, date: new Date() }));
      console.error(`The report is in ${html}`);
    }
    if (fails(report, failOn)) process.exitCode = 1;
  });
}

async function checkFolders(folders: readonly string[]): Promise<CheckReport> {
  const catalog = packagesIn(folders);
  using progress = showProgress("checking");
  return await checkHere(catalog, progress.update);
}

function fails(report: CheckReport, failOn: "never" | "broken" | "blocked" | "warning"): boolean {
  if (failOn === "never") return false;
  const { broken, blocked } = report.summary.services;
  if (
    broken > 0 ||
    report.packages.some(({ problems }) => problems.some(({ code }) => code === "INVALID_DEFINITION"))
  )
    return true;
  if (failOn === "broken") return false;
  return (
    blocked > 0 || findingsOf(report).some(({ severity }) => severity === "error" || failOn === "warning")
  );
}
