import { DataRecord } from "@millrace/values";
import type { OtherNode } from "../model/node.ts";
import type { Catalog } from "../model/package.ts";
import { isOff, recordsIn, textIn, textsIn } from "../xml/settings-record.ts";
import { joinPaths, REST_TYPES, type RestRoute, splitRoute } from "./route.ts";

/** Every route that a node declares. Services that are found by their name, such as `_get`, are not among them. */
export function restRoutesIn(catalog: Catalog): RestRoute[] {
  return Object.values(REST_TYPES)
    .flatMap((type) => catalog.nodesOfType(type))
    .flatMap((node) => (node.kind === "other" ? restRoutesOf(node, catalog) : []));
}

export function restRoutesOf(node: OtherNode, catalog: Catalog): RestRoute[] {
  if (node.type === REST_TYPES.yaml) return fromYaml(node);
  if (node.type === REST_TYPES.resource) {
    // Servers before 10.5 leave the resource's name out of the path.
    return under([joinPaths("restv2", node.name), "/restv2"], operationsOf(node));
  }
  if (node.type !== REST_TYPES.descriptor) return [];
  const { name, definition } = node;
  const routes = definition.has("paths") ? fromOpenApi(definition) : fromSwagger(definition, catalog);
  const basePath = joinPaths(textIn(definition.getRecord("generalInfo"), "basePath"));
  return under([joinPaths("rad", name), ...(basePath === "/" ? [] : [basePath])], routes);
}

function under(bases: readonly string[], routes: readonly RestRoute[]): RestRoute[] {
  return [...new Set(bases)].flatMap((base) =>
    routes.map((route) => ({ ...route, template: joinPaths(base, route.template) })),
  );
}

function membersOf(record: DataRecord | undefined, key: string): [string, DataRecord][] {
  return [...(record?.getRecord(key) ?? [])].filter(
    (entry): entry is [string, DataRecord] => entry[1] instanceof DataRecord,
  );
}

/** The loader has checked the keys. */
function fromYaml({ definition }: OtherNode): RestRoute[] {
  return Array.from(definition.getRecord("routes") ?? [], ([key, value]) => {
    const { method = "", path } = splitRoute(key) ?? {};
    const operation = value instanceof DataRecord ? value : DataRecord.of({ service: value });
    const [header, body, output] = ["headers", "body", "reply"].map((name) => textIn(operation, name));
    return {
      method,
      template: joinPaths(textIn(definition, "base") ?? "restv2", path),
      service: textIn(operation, "service") ?? "",
      headers: header ? [header] : textsIn(operation, "headers"),
      body: body?.split("/"),
      reply: output ? { output } : "outputs",
    };
  });
}

function operationsOf({ definition }: OtherNode): RestRoute[] {
  return recordsIn(definition.getRecord("restResource"), "operations").flatMap((operation) =>
    textsIn(operation, "httpMethods").map((method) => ({
      method: method.toUpperCase(),
      template: joinPaths(textIn(operation, "urlTemplate")?.replace(/\?.*/, "")),
      service: textIn(operation, "serviceName") ?? "",
      reply: "pipeline",
    })),
  );
}

function fromSwagger(definition: DataRecord, catalog: Catalog): RestRoute[] {
  const wrapsBody = isOff(definition, "matchRequestResponsePayloadWithRad");
  return membersOf(definition, "restResources").flatMap(([key, resource]) => {
    const path = joinPaths(textIn(resource, "path") ?? key);
    const name = textIn(resource, "nsName") ?? "";
    const node = catalog.node(name);
    const declared = node?.kind === "other" ? operationsOf(node) : undefined;
    return membersOf(resource, "operations").flatMap(([verb, operation]): RestRoute[] => {
      const method = verb.toUpperCase();
      // A resource that is no node is a folder, whose services are named for their methods.
      const service = declared
        ? declared.find((one) => one.method === method && [path, joinPaths(key)].includes(one.template))
            ?.service
        : `${name}:_${verb.toLowerCase()}`;
      if (service === undefined || (!declared && !catalog.node(service))) return [];
      const parameters = (source: string): string[] =>
        membersOf(operation, "parameters")
          .filter(([, parameter]) => textIn(parameter, "source") === source)
          .map(([parameterName]) => parameterName);
      const [body] = wrapsBody ? [] : parameters("BODY");
      return [
        {
          method,
          template: joinPaths(path, textIn(resource, "suffix")),
          service,
          headers: parameters("HEADER"),
          body: body === undefined ? undefined : [body],
          reply: isOff(definition, "addRootElementToResponse") ? "only output" : "outputs",
        },
      ];
    });
  });
}

function fromOpenApi(definition: DataRecord): RestRoute[] {
  return membersOf(definition, "paths").flatMap(([template, item]) =>
    membersOf(item, "operations").map(([method, operation]) => {
      const [[, content] = []] = membersOf(operation.getRecord("requestBody"), "content");
      const body = textIn(content?.getRecord("schema"), "fieldName");
      return {
        method: method.toUpperCase(),
        template,
        service: textIn(operation, "serviceNSName") ?? "",
        headers: [...recordsIn(item, "parameters"), ...recordsIn(operation, "parameters")]
          .filter((parameter) => textIn(parameter, "sourceType") === "header")
          .flatMap((parameter) => textIn(parameter, "name") ?? []),
        body: body === undefined ? undefined : ["requestBody", body],
        groupsParameters: true,
        reply: "outputs",
      };
    }),
  );
}
