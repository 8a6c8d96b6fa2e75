import { globSync, mkdtempDisposableSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { zipSync } from "fflate";
import { findJdk, QUICK_START, runTool } from "./jdk.ts";

const SOURCES = join(import.meta.dirname, "../../java");

/** Context, TContext and the record classes: all that a Java program needs to call a server. */
export async function buildClientJar(javaHome?: string): Promise<Uint8Array> {
  const { javac } = await findJdk(javaHome);
  using classes = mkdtempDisposableSync(join(tmpdir(), "millrace-client-"));
  const options = ["--release", "17", "-encoding", "UTF-8", "-proc:none", "-nowarn", "-d", classes.path];
  const sourcePath = ["-sourcepath", ["client", "data", "server"].join(delimiter)];
  const sources = globSync("{client,data}/**/*.java", { cwd: SOURCES });
  const jvm = QUICK_START.map((flag) => `-J${flag}`);
  await runTool(javac, [...jvm, ...options, ...sourcePath, ...sources], { cwd: SOURCES });
  const entries = globSync("**/*.class", { cwd: classes.path })
    .sort()
    .map((path) => [path.replaceAll("\\", "/"), readFileSync(join(classes.path, path))]);
  return zipSync(Object.fromEntries(entries));
}
