import { statSync } from "node:fs";
import { join, posix } from "node:path";
import { problemError } from "@millrace/core";
import { decodeText, parseValuesXml } from "@millrace/documents";
import { type Package, readOften } from "@millrace/packages";
import { compileTemplate, type EncodingName, type Template } from "@millrace/templates";

const ESCAPING: Readonly<Record<string, EncodingName>> = {
  dsp: "html",
  htm: "html",
  html: "html",
  xhtml: "html",
  json: "json",
  svg: "xml",
  wml: "xml",
  xml: "xml",
};

export function extensionOf(path: string): string {
  return posix.extname(path).slice(1).toLowerCase();
}

export function escapingOf(path: string): EncodingName {
  return ESCAPING[extensionOf(path)] ?? "none";
}

/** `name` as seen from a folder of a package, as a path from its root. Throws if it leads out of the package. */
export function resolveInPackage(folder: string, name: string): string {
  const path = posix.join(folder, name.replaceAll("\\", "/"));
  if (path === ".." || path.startsWith("../") || path.includes("\0")) {
    throw problemError("FORBIDDEN", `${name} leads out of its package`);
  }
  return path;
}

/** Compiles each template file once, and again only when its bytes change. */
export class TemplateFiles {
  readonly #compiled = new WeakMap<Package, Map<string, { bytes: Uint8Array; template: Template }>>();

  load(owner: Package, path: string): Template {
    const bytes = readOften(owner.files, path);
    if (!bytes) throw problemError("NOT_FOUND", `the package ${owner.name} has no file ${path}`);
    const ofPackage = this.#compiled.get(owner) ?? new Map();
    this.#compiled.set(owner, ofPackage);
    const known = ofPackage.get(path);
    if (known && Buffer.compare(known.bytes, bytes) === 0) return known.template;

    const file = `${owner.name}/${path}`;
    const escaping = escapingOf(path);
    const kind = escaping === "html" || escaping === "xml" ? escaping : "text";
    const text = decodeText(bytes, { kind, file, charset: configuredCharset(owner, path) });
    const { directory } = owner.files;
    const lastModified =
      directory === undefined
        ? new Date()
        : statSync(join(directory, path), { throwIfNoEntry: false })?.mtime;
    // Replies go out as UTF-8, whatever the file was saved in.
    const source = text.replace(/^(\s*<\?xml[^>]*\sencoding\s*=\s*["'])[^"']*/, "$1UTF-8");
    const template = compileTemplate(source, { file, lastModified });
    ofPackage.set(path, { bytes, template });
    return template;
  }

  /** For TemplateHost. `folder` is where a template that is not a file counts as being. */
  includer(owner: Package, folder = "templates"): (name: string, from: Template) => Template {
    return (name, { file }) => {
      const base = file === undefined ? folder : posix.dirname(file.slice(owner.name.length + 1));
      return this.load(owner, resolveInPackage(base, name));
    };
  }
}

function configuredCharset(owner: Package, path: string): string | undefined {
  const settings = path.startsWith("templates/") ? owner.files.read("config/templates.cnf") : undefined;
  if (!settings) return undefined;
  const templates = parseValuesXml(settings, { file: `${owner.name}/config/templates.cnf` }).getRecord(
    "templates",
  );
  return templates?.getRecord(posix.basename(path))?.getString("encoding") || undefined;
}
