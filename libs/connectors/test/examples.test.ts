import { expect, test } from "vitest";
import { connectors } from "../src/index.ts";
import { startConnectors } from "./support/harness.ts";

const examples = connectors.flatMap(({ name, spec: { examples = [] } }) =>
  examples.map((one) => ({ name, ...one })),
);

test.each(examples)("the example of $name holds (%#)", async ({ name, input, output, error }) => {
  await using worker = startConnectors({ MILLRACE_EGRESS: "none" });
  const running = worker.invoke(name, input);
  if (error) await expect(running).rejects.toThrow(error);
  else expect(await running).toMatchObject(output);
});
