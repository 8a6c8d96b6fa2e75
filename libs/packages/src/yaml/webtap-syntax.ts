import { keyed, optional, required } from "./keyed-syntax.ts";
import { dictionary, filledText, oneOrMore, text } from "./syntax.ts";

const rule = keyed(
  "a WebTap rule",
  {
    name: optional(filledText, "What the rule is for."),
    url: optional(filledText, "Wildcards, or a /regular expression/, for the whole URL. Without it, any."),
    inputs: optional(
      dictionary(text.schema, (_, pattern, context) => text.read(pattern, context)),
      "Arguments that the request must have, each with a pattern.",
    ),
    before: optional(filledText, "The service that runs before the site is asked."),
    after: optional(filledText, "The service that runs once the site has answered."),
  },
  () => undefined,
);

/** These only check a WebTap service. The worker reads it. */
export const webtapKeys = {
  hosts: required(
    oneOrMore(filledText),
    "The hosts that it may reach: name or *.domain, with an optional :port.",
  ),
  rules: optional(oneOrMore(rule), "Every rule that fits a request runs, in this order."),
  onRequest: optional(filledText, "A service that runs for every request, before the rules."),
  onResponse: optional(filledText, "A service that runs for every response, before the rules."),
};
