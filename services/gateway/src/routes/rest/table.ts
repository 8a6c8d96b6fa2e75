import { type Catalog, joinPaths, type RestRoute, restRoutesIn } from "@millrace/packages";

export interface Match {
  readonly route: RestRoute;
  /** The values of the template's variables. */
  readonly variables: readonly (readonly [name: string, value: string])[];
}

interface Template {
  readonly route: RestRoute;
  readonly names: readonly string[];
  readonly pattern: RegExp;
  /** Sorts a fixed segment before a variable, from the left. */
  readonly rank: string;
}

const VARIABLE = /\{([^{}]+)\}/;
const REST_OF_PATH = "{$path}";
/** Joins decoded segments, which may hold a slash. */
const SEPARATOR = "\0";

const BY_NAME = /^(.+):_(get|head|post|put|patch|delete|default)$/;

/** The REST routes of one catalog. */
export class RouteTable {
  readonly #templates: readonly Template[];
  /** For each folder with services such as `_get`: the service of each method. */
  readonly #folders = new Map<string, Map<string, string>>();

  constructor(catalog: Catalog) {
    this.#templates = restRoutesIn(catalog)
      .map(compile)
      .sort((a, b) => (a.rank < b.rank ? -1 : Number(a.rank > b.rank)));
    for (const name of catalog.nodeNames()) {
      const [, folder, method] = BY_NAME.exec(name) ?? [];
      if (!folder || !method || catalog.node(name)?.kind === "other") continue;
      this.#folders.set(folder, (this.#folders.get(folder) ?? new Map()).set(method.toUpperCase(), name));
    }
  }

  /** The routes at a path, whatever their method; the best first. */
  at(segments: readonly string[]): Match[] {
    const filled = segments.filter((segment) => segment !== "");
    if (filled.some((segment) => segment.includes(SEPARATOR))) return [];
    const path = filled.join(SEPARATOR);
    const declared = this.#templates.flatMap(({ route, names, pattern }): Match[] => {
      const values = pattern.exec(path)?.slice(1);
      const variables = values?.map(
        (value, at) => [names[at] ?? "", value.replaceAll(SEPARATOR, "/")] as const,
      );
      return variables ? [{ route, variables }] : [];
    });
    return filled[0] === "rest" ? [...declared, ...this.#byName(filled.slice(1))] : declared;
  }

  /** The longest start of the path that names such a folder. What follows is `$resourceID`, then `$path`. */
  #byName(segments: readonly string[]): Match[] {
    for (let length = Math.min(segments.length, 100); length > 0; length--) {
      const services = this.#folders.get(segments.slice(0, length).join("."));
      if (!services) continue;
      const [id, ...rest] = segments.slice(length);
      const variables = [
        ["$resourceID", id ?? ""],
        ["$path", rest.join("/")],
      ] as const;
      return Array.from(services, ([method, service]) => ({
        route: {
          method,
          service,
          template: joinPaths("rest", ...segments.slice(0, length)),
          reply: "pipeline",
        },
        variables: variables.filter(([, value]) => value !== ""),
      }));
    }
    return [];
  }
}

function compile(route: RestRoute): Template {
  const segments = route.template.split("/").filter(Boolean);
  const sourceOf = (segment: string): string =>
    segment === REST_OF_PATH
      ? "(.+)"
      : segment
          .split(VARIABLE)
          .map((part, at) => (at % 2 === 1 ? String.raw`([^\0]+?)` : part.replace(/[^\w]/g, "\\$&")))
          .join("");
  const rankOf = (segment: string): string =>
    segment === REST_OF_PATH ? "3" : /^\{[^{}]+\}$/.test(segment) ? "2" : VARIABLE.test(segment) ? "1" : "0";
  return {
    route,
    names: segments.flatMap((segment) => segment.split(VARIABLE).filter((_, at) => at % 2 === 1)),
    pattern: new RegExp(`^${segments.map(sourceOf).join(String.raw`\x00`)}$`, "s"),
    rank: segments.map(rankOf).join(""),
  };
}
