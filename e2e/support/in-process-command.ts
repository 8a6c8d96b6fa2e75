import { commands } from "@millrace/cli/commands";
import { vi } from "vitest";
import { ADMIN_PASSWORD } from "./server.ts";

/**
 * Runs a command that calls a server, as Administrator and without the cost of a process.
 * It gives what the command printed, and throws what it would have reported.
 */
export async function administer(url: string, name: string, ...args: string[]): Promise<string> {
  const lines: string[] = [];
  using _output = vi.spyOn(console, "log").mockImplementation((line) => lines.push(line));
  using _warnings = vi.spyOn(console, "error").mockImplementation((line) => lines.push(line));
  const command = await (await commands[name]?.())?.command();
  if (!command) throw new Error(`there is no command ${name}`);
  await command.parseAsync([...args, "--url", url, "--password", ADMIN_PASSWORD], { from: "user" });
  return lines.join("\n");
}
