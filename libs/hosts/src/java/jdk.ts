import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { type ProblemError, problemError } from "@millrace/core";

const OLDEST_RELEASE = 17;

export interface Jdk {
  readonly home: string;
  /** 17, 21 */
  readonly release: number;
  readonly java: string;
  readonly javac: string;
}

/** For JVMs that do one short job. */
export const QUICK_START = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"];

export const runTool = promisify(execFile);

/** The JDK in the chosen folder; else the first that will do of JAVA_HOME and PATH. */
export async function findJdk(chosen?: string): Promise<Jdk> {
  const { JAVA_HOME } = process.env;
  const homes = chosen ? [chosen] : [...(JAVA_HOME ? [JAVA_HOME] : []), undefined];
  const faults: string[] = [];
  for (const home of homes) {
    const found = await examine(home);
    if (typeof found !== "string") return found;
    faults.push(found);
  }
  throw noJdk(faults.join(", and "));
}

/** The JDK, or why it will not do. */
async function examine(folder: string | undefined): Promise<Jdk | string> {
  const launcher = folder === undefined ? "java" : toolIn(folder, "java");
  const answer = await runTool(launcher, ["-XshowSettings:properties", "-version"]).catch(() => undefined);
  const property = (name: string): string | undefined =>
    answer?.stderr.split(`    ${name} = `)[1]?.split(/\r?\n/)[0];
  const [home, version] = [property("java.home"), property("java.specification.version")];
  if (home === undefined) return `there is no java ${folder === undefined ? "on PATH" : `in ${folder}`}`;
  const jdk = { home, release: Number(version), java: toolIn(home, "java"), javac: toolIn(home, "javac") };
  if (!(jdk.release >= OLDEST_RELEASE)) return `${home} is Java ${version}`;
  return existsSync(jdk.javac) ? jdk : `${home} is a runtime without a compiler`;
}

function toolIn(home: string, name: string): string {
  return join(home, "bin", process.platform === "win32" ? `${name}.exe` : name);
}

function noJdk(reason: string): ProblemError {
  const message = `Java services need a JDK, version ${OLDEST_RELEASE} or later, but ${reason}`;
  return problemError("UNSUPPORTED", message, {
    hint: "install one (apt install default-jdk-headless, or brew install openjdk), or set MILLRACE_JAVA_HOME",
  });
}
