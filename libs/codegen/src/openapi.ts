import type { Constraints, ShapeLookup } from "@millrace/flow";
import { Identifiers } from "./names.ts";
import {
  type DescribedService,
  type Member,
  type Operation,
  operationOf,
  type RecordType,
  XML_INPUT,
} from "./operation.ts";

export interface OfferedService extends DescribedService {
  readonly package: string;
  readonly needsLogin: boolean;
  /** Upper case. Without it, any. */
  readonly allowedMethods?: readonly string[];
}

type Json = Record<string, unknown>;
type Referrer = (type: RecordType) => Json;

const text = { type: "string" };
const json = (schema: Json): Json => ({ "application/json": { schema } });
const shared = (kind: string, name: string): Json => ({ $ref: `#/components/${kind}/${name}` });
const header = (name: string, description: string): Json => ({
  name,
  in: "header",
  description,
  schema: text,
});

const SHARED_COMPONENTS = {
  securitySchemes: { basic: { type: "http", scheme: "basic" } },
  parameters: {
    IdempotencyKey: header(
      "Idempotency-Key",
      "A repeat with this key gets the first result and no second run.",
    ),
    Prefer: header("Prefer", "`respond-async` answers 202 as soon as the job is stored."),
  },
  responses: {
    Accepted: {
      description: "The job is stored. Its outcome will be at /tx/{tid}.",
      content: json({ type: "object", properties: { tid: text }, required: ["tid"] }),
    },
    Error: {
      description: "The request was refused, or the service failed.",
      content: json({
        type: "object",
        properties: { $error: text, $errorType: text, $errorInfo: { type: "object" } },
        required: ["$error"],
      }),
    },
  },
};

/** An OpenAPI 3.1 description of these services under /invoke. */
export function openApiDocument(
  services: readonly OfferedService[],
  lookUp: ShapeLookup,
  version: string,
): Json {
  const [schemaNames, operationIds] = [new Identifiers(), new Identifiers()];
  const schemas: Json = {};
  const paths: Json = {};

  for (const service of services) {
    const operation = operationOf(service, lookUp);
    const folder = service.name.slice(0, -operation.shortName.length).replace(/[^\w-]+/g, ".");
    const nameOf = new Map(operation.types.map((type) => [type, schemaNames.claim(folder + type.name)]));
    const refer: Referrer = (type) => shared("schemas", nameOf.get(type) ?? "");
    for (const [type, name] of nameOf) schemas[name] = recordSchema(type, refer);

    const method = methodOf(service);
    paths[operation.path] = {
      [method]: {
        operationId: operationIds.claim(service.name.replace(/\W+/g, "_")),
        summary: service.name,
        description: service.comment,
        tags: [service.package],
        security: service.needsLogin ? [{ basic: [] }] : [],
        ...requestOf(operation, method, refer),
        responses: {
          200: {
            description: "The pipeline, unless the flow sets a body.",
            content: json(refer(operation.output)),
          },
          202: shared("responses", "Accepted"),
          default: shared("responses", "Error"),
        },
      },
    };
  }
  const components = { ...SHARED_COMPONENTS, schemas };
  return { openapi: "3.1.0", info: { title: "Millrace services", version }, paths, components };
}

function methodOf({ allowedMethods }: OfferedService): string {
  const preferred = ["POST", "PUT", "PATCH", "GET", "DELETE", "HEAD"];
  return (preferred.find((method) => allowedMethods?.includes(method)) ?? "POST").toLowerCase();
}

function requestOf({ input }: Operation, method: string, refer: Referrer): Json {
  const parameters = [shared("parameters", "IdempotencyKey"), shared("parameters", "Prefer")];
  if (method.startsWith("p")) {
    const takesXml = input.members.some(({ name }) => name === XML_INPUT);
    const content = { ...(takesXml && { "text/xml": { schema: text } }), ...json(refer(input)) };
    return { parameters, requestBody: { content } };
  }
  const query = input.members
    .filter(({ type, dimension }) => type === "string" && dimension === 0)
    .map((member) => ({
      name: member.name,
      in: "query",
      required: !member.optional,
      schema: memberSchema(member, refer),
    }));
  return { parameters: [...query, ...parameters] };
}

function recordSchema({ members }: RecordType, refer: Referrer): Json {
  return {
    type: "object",
    properties: Object.fromEntries(members.map((member) => [member.name, memberSchema(member, refer)])),
    required: members.filter(({ optional }) => !optional).map(({ name }) => name),
  };
}

function memberSchema({ type, dimension, record, constraints, comment }: Member, refer: Referrer): Json {
  let schema: Json = {};
  if (type === "string") schema = stringSchema(constraints);
  if (type === "record") schema = record ? refer(record) : { type: "object" };
  for (let level = 0; level < dimension; level++) schema = { type: "array", items: schema };
  return { ...schema, description: comment };
}

/** Patterns are left out, since XML Schema's syntax for them is not JSON Schema's. */
function stringSchema({ base, enumeration, minLength, maxLength }: Constraints = {}): Json {
  return { ...text, enum: enumeration, minLength, maxLength, "x-xsd-type": base };
}
