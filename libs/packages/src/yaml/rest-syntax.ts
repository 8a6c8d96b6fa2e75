import { ROUTE_METHODS, splitRoute } from "../rest/route.ts";
import { keyed, optional, required } from "./keyed-syntax.ts";
import { dictionary, filledText, mapped, oneOrMore, type Syntax, textOf } from "./syntax.ts";
import { mistake } from "./tree.ts";

/* These only check a REST resource. `restRoutesOf` reads it. */

const operation = keyed(
  "an operation",
  {
    service: required(filledText, "The service that answers."),
    body: optional(filledText, "The input that gets a JSON body. By default, its members are the inputs."),
    headers: optional(oneOrMore(filledText), "Request headers that become inputs of the same name."),
    reply: optional(filledText, "The output that is the reply. By default, all declared outputs are."),
  },
  () => undefined,
);

const routes: Syntax<unknown> = dictionary(
  (definitions) => ({ anyOf: [filledText.schema(definitions), operation.schema(definitions)] }),
  (key, value, context) => {
    if (!splitRoute(key.text)) {
      const hint = `write one of ${ROUTE_METHODS.join(", ")} and a path, as in "GET /orders/{id}"`;
      throw mistake(key, `"${key.text}" is not a route`, hint);
    }
    return value.kind === "mapping" ? operation.read(value, context) : textOf(value, context, "a service");
  },
);

const base = mapped(filledText, (text, node) => {
  if (/^\/[^?#{}]+$/.test(text)) return text;
  throw mistake(node, `"${text}" is not a path`, "write it as /shop/v1");
});

export const restKeys = {
  routes: required(
    routes,
    "Each is a method and a path, with its service: GET /orders/{id}: shop.orders:get.",
  ),
  base: optional(base, "The path that the routes are under. By default, /restv2."),
};
