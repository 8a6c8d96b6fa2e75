import { Command } from "commander";
import { addExamples } from "../../command-line.ts";

/** Each module exports `command`. */
const generators: readonly (() => Promise<{ command(): Command }>)[] = [
  () => import("./record.ts"),
  () => import("./service.ts"),
  () => import("./client.ts"),
  () => import("./db.ts"),
];

export async function command(): Promise<Command> {
  const generate = new Command("generate").description("Write records, services and clients");
  for (const load of generators) generate.addCommand((await load()).command());
  return addExamples(generate, "millrace generate client mill.catalog:price --packages examples --lang java");
}
