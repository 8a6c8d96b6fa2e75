/** The `type` of each kind of node that declares REST routes. */
export const REST_TYPES = { yaml: "rest", resource: "restResource", descriptor: "restDescriptor" } as const;

export const ROUTE_METHODS = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE"];

/** One method at one path, and the service that answers it. */
export interface RestRoute {
  readonly method: string;
  /** The whole path, with variables: `/restv2/carts/{id}`. `{$path}` takes all the rest. */
  readonly template: string;
  readonly service: string;
  /** Request headers that become inputs. */
  readonly headers?: readonly string[];
  /** The input that takes a JSON or XML body, from the top of the pipeline. Without it, JSON members are inputs. */
  readonly body?: readonly string[];
  /** Parameters go in `params/path`, `params/query` and `params/header`, as for services made from OpenAPI. */
  readonly groupsParameters?: boolean;
  /** What the client gets: the whole pipeline, the declared outputs, or the value of one output. */
  readonly reply: "pipeline" | "outputs" | "only output" | { readonly output: string };
}

/** `GET /orders/{id}` */
export function splitRoute(text: string): { method: string; path: string } | undefined {
  const [, method = "", path] = /^\s*(\w+)\s+(\/[^\s?#]*)\s*$/.exec(text) ?? [];
  const isWellFormed = path !== undefined && !/[{}]/.test(path.replace(/\{[^{}/]+\}/g, ""));
  return isWellFormed && ROUTE_METHODS.includes(method.toUpperCase())
    ? { method: method.toUpperCase(), path }
    : undefined;
}

export function joinPaths(...parts: readonly (string | undefined)[]): string {
  return `/${parts.join("/").split("/").filter(Boolean).join("/")}`;
}
