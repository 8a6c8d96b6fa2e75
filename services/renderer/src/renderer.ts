import { hostname } from "node:os";
import { readRequest } from "@millrace/content";
import {
  type AccessControl,
  type CallOptions,
  type Engine,
  type LiveCatalog,
  type Page,
  type PageRequest,
  type Renderer,
  requireAcl,
  type TemplateRequest,
} from "@millrace/contracts";
import { didYouMean, type Limits, problemError } from "@millrace/core";
import { dialects } from "@millrace/flow";
import type { Catalog, Package } from "@millrace/packages";
import { limitSettings, limitsFrom, type SettingsOf } from "@millrace/platform";
import { compileTemplate, renderTemplate, type Template, type TemplateHost } from "@millrace/templates";
import { LRUCache } from "lru-cache";
import { lookup } from "mime-types";
import { aclOfPage, locatePage, staticPage } from "./pages.ts";
import { escapingOf, extensionOf, resolveInPackage, TemplateFiles } from "./template-files.ts";

export const rendererSettings = limitSettings;

export interface RendererParts {
  readonly catalog: LiveCatalog;
  readonly engine: Engine;
  readonly access: AccessControl;
}

export class TemplateRenderer implements Renderer {
  readonly #limits: Limits;
  readonly #parts: RendererParts;
  readonly #hostName = hostname();
  readonly #files = new TemplateFiles();
  readonly #texts = new LRUCache<string, Template>({
    max: 1000,
    maxSize: 8_000_000,
    sizeCalculation: (_, text) => text.length + 1,
    memoMethod: (text) => compileTemplate(text),
  });

  constructor(settings: SettingsOf<typeof rendererSettings>, parts: RendererParts) {
    this.#limits = limitsFrom(settings);
    this.#parts = parts;
  }

  async renderTemplate(
    request: TemplateRequest,
    options: CallOptions = {},
  ): Promise<Page & { body: string }> {
    const { template, pipeline, catalogId } = request;
    const host = { hostName: this.#hostName, cancellation: options.cancellation };
    if ("text" in template) {
      const body = await renderTemplate(this.#texts.memo(template.text), pipeline, {
        ...host,
        escaping: "none",
      });
      return { contentType: "text/plain", body };
    }
    const live = this.#parts.catalog;
    const path = resolveInPackage("templates", template.file);
    const owner = ownerOf(
      catalogId === undefined ? live.current : await live.at(catalogId),
      template.package,
      path,
    );
    const fileHost = { ...host, escaping: escapingOf(path), include: this.#files.includer(owner) };
    const body = await renderTemplate(this.#files.load(owner, path), pipeline, fileHost);
    return { contentType: extensionOf(path) === "xml" ? "text/xml" : lookup(path) || "text/plain", body };
  }

  async servePage(request: PageRequest, options: CallOptions = {}): Promise<Page> {
    const { catalog, engine, access } = this.#parts;
    const { caller, transport } = request;
    const owner = ownerOf(catalog.current, request.package, request.path);
    const file = locatePage(owner, request);
    if (typeof file !== "string") return file;
    requireAcl(access, caller, aclOfPage(owner, file), `/${owner.name}/${request.path}`);
    if (extensionOf(file) !== "dsp") return staticPage(owner, file, request);

    const dialect = dialects[owner.settings.dialect ?? "modern"];
    const variables = await readRequest(request, { dialect, limits: this.#limits });
    const host: TemplateHost = {
      escaping: "html",
      hostName: this.#hostName,
      cancellation: options.cancellation,
      include: this.#files.includer(owner),
      invoke: async (service, input) =>
        (await engine.invoke({ service, caller, input, transport }, options)).pipeline ?? input,
    };
    const body = await renderTemplate(this.#files.load(owner, file), variables, host);
    return { contentType: "text/html", body, headers: [["Cache-Control", "no-store"]] };
  }
}

/** Without a name, the first package that has the file. */
function ownerOf(catalog: Catalog, name: string | undefined, path: string): Package {
  const owner =
    name === undefined ? catalog.packages.find(({ files }) => files.read(path)) : catalog.package(name);
  if (owner) return owner;
  if (name === undefined) throw problemError("NOT_FOUND", `no package has the file ${path}`);
  const names = catalog.packages.map((known) => known.name);
  throw problemError("NOT_FOUND", `no package named "${name}"`, { hint: didYouMean(name, names) });
}
