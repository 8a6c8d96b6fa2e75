import { readdirSync, readFileSync } from "node:fs";
import { mkdir, rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { messageOf, problemError } from "@millrace/core";
import { cachedFolder, cacheRoot, digestOf } from "../cache.ts";
import type { ToolchainSettings } from "../settings.ts";
import { findJdk, type Jdk, QUICK_START, runTool } from "./jdk.ts";

const SOURCES = join(import.meta.dirname, "../../java");

/** A JDK, and our Java code compiled by it. */
export interface Toolchain {
  readonly jdk: Jdk;
  readonly cache: string;
  /** Changes with the JDK and with our code. */
  readonly version: string;
  /** The folder with the classes of the com.wm API and the host. */
  readonly api: string;
  /** The folder with our versions of classes that the JDK dropped after Java 8. */
  readonly java8: string;
  /** A file that lists what the JDK has; millrace.tools.JdkClasses writes it. */
  readonly jdkClasses: string;
}

/** Compiles our Java code the first time that this user needs it. The install folder is only read. */
export async function openToolchain(settings: ToolchainSettings): Promise<Toolchain> {
  const jdk = await findJdk(settings.javaHome);
  const cache = cacheRoot(settings.cacheFolder);
  const names = readdirSync(SOURCES, { recursive: true, encoding: "utf8" });
  const sources = names.filter((name) => name.endsWith(".java")).sort();
  const version = digestOf([`${jdk.release}`, ...sources.map((name) => readFileSync(join(SOURCES, name)))]);
  const folder = await cachedFolder(cache, `host-${version}`, (draft) =>
    build(jdk, sources, draft).catch((cause: unknown) => {
      const message = `the JDK in ${jdk.home} could not compile the Java host: ${messageOf(cause)}`;
      throw problemError("UNAVAILABLE", message, { cause });
    }),
  );
  return { jdk, cache, version, ...layoutOf(folder) };
}

function layoutOf(folder: string): Pick<Toolchain, "api" | "java8" | "jdkClasses"> {
  return { api: join(folder, "api"), java8: join(folder, "java8"), jdkClasses: join(folder, "jdk.txt") };
}

async function build({ java, javac }: Jdk, sources: readonly string[], folder: string): Promise<void> {
  const { api, java8, jdkClasses } = layoutOf(folder);
  const options = [...QUICK_START.map((flag) => `-J${flag}`), "-proc:none", "-encoding", "UTF-8", "-nowarn"];
  await runTool(javac, [...options, "-cp", api, "-d", api, ...sources], { cwd: SOURCES });
  await mkdir(java8);
  await rename(join(api, "javax"), join(java8, "javax"));
  const listing = [...QUICK_START, "-cp", api, "millrace.tools.JdkClasses"];
  await writeFile(jdkClasses, (await runTool(java, listing, { maxBuffer: 1 << 24 })).stdout);
}
