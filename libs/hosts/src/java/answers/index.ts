import { fromPlain, type Value } from "@millrace/values";
import { callAnswers } from "./calls.ts";
import { codeAnswers } from "./code.ts";
import { dataAnswers } from "./data.ts";
import { namespaceAnswers } from "./namespace.ts";
import type { Answers, Context } from "./question.ts";
import { serverAnswers } from "./server.ts";

const answers: Answers = {
  ...callAnswers,
  ...codeAnswers,
  ...dataAnswers,
  ...namespaceAnswers,
  ...serverAnswers,
};

/** Does for the com.wm API what only the server can. */
export async function answer(context: Context): Promise<Value> {
  const respond = answers[context.topic];
  if (!respond) throw new Error(`the Java host asked about ${context.topic}, which is unknown`);
  return fromPlain((await respond(context, ...(context.items as never[]))) ?? null);
}
