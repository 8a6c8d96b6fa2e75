import { type SettingsOf, setting } from "@millrace/platform";

/** What it takes to compile Java services and to tell what they need. */
export const toolchainSettings = {
  javaHome: setting.text("The JDK for Java services, if not the one in JAVA_HOME or on PATH", "dir"),
  javaClasspath: setting.list("A jar, or a folder of jars, that every package's Java code sees", "path"),
  cacheFolder: setting.text("Where compiled Java is kept, if not in the user's cache folder", "dir"),
};

export const hostSettings = {
  ...toolchainSettings,
  javaOptions: setting.text('Options for the JVM, such as "-Xmx1g -Dwatt.my.setting=on"', "options"),
  javaFolder: setting.text("The working folder of Java services, if not java in the data folder", "dir"),
  maxJavaCalls: setting.number("Java services that one worker runs at once", 1000, { min: 1 }),
  maxProgramCalls: setting.number("Processes of one program service that a worker runs at once", 16, {
    min: 1,
  }),
};

export type ToolchainSettings = SettingsOf<typeof toolchainSettings>;

export type HostSettings = SettingsOf<typeof hostSettings> & { readonly data?: string | undefined };
