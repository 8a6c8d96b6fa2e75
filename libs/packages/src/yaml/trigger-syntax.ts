import { messageOf } from "@millrace/core";
import { compileCondition } from "@millrace/flow";
import { byKey, type Keys, keyed, optional, required } from "./keyed-syntax.ts";
import { amount, filledText, flag, mapped, oneOrMore, wholeNumber } from "./syntax.ts";
import { mistake } from "./tree.ts";

const filter = mapped(filledText, (text, node) => {
  try {
    return compileCondition(text);
  } catch (error) {
    throw mistake(node, messageOf(error));
  }
});

const ruleKeys = {
  service: required(filledText, "The service that runs for each message."),
  filter: optional(filter, "A condition on the message, as in a branch: %total% > 100."),
  as: optional(filledText, "The input that holds the message. By default, the type's name or JMSMessage."),
};

const selector = optional(filledText, "A JMS message selector: region = 'EU'.");

const ruleWith = (keys: Keys) => keyed("a trigger's rule", { ...keys, ...ruleKeys }, () => undefined);

const rule = byKey("a trigger's rule", {
  document: ruleWith({ document: required(filledText, "The type of the published documents.") }),
  queue: ruleWith({ queue: required(filledText, "The JMS queue."), selector }),
  topic: ruleWith({ topic: required(filledText, "The JMS topic."), selector }),
});

/** These only check a trigger. `triggerOf` reads it. */
export const triggerKeys = {
  on: required(oneOrMore(rule), "What it subscribes to. A message goes to the first rule that fits."),
  user: optional(filledText, "Who its services run as. By default, Administrator."),
  concurrency: optional(wholeNumber, "Messages at a time. 1, the default, keeps their order; 0 is no limit."),
  retries: optional(wholeNumber, "Retries after transient failures. By default, there is no limit."),
  retrySeconds: optional(amount, "The wait between retries. By default, it grows."),
  suspendOnError: optional(
    flag,
    "After a failure, later messages wait until its job is retried or cancelled.",
  ),
  suspended: optional(flag, "Keep its messages, and run nothing."),
};
