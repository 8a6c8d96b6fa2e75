import { statSync } from "node:fs";
import { join } from "node:path";
import { type Problem, problemOf } from "@millrace/core";
import type { Package, PackageFiles } from "@millrace/packages";
import { classFileOf, decodeJavaSource, javaSources } from "@millrace/packages/java";
import { sourceFromFragments } from "./fragments.ts";

/** A checkout or a copy writes a source a moment after its class, which is no edit. */
const EDIT_GAP_MS = 30_000;

/** A class that has to be compiled. */
export interface Source {
  readonly className: string;
  /** For messages. */
  readonly path: string;
  readonly text: string;
  /** The package has a class file too, which serves if this does not compile. */
  readonly isOptional: boolean;
}

export interface Sources {
  readonly sources: readonly Source[];
  /** By class name. */
  readonly unreadable: ReadonlyMap<string, Problem>;
}

/**
 * A class file is used as it is, unless it lacks a service, is for a later JDK, or its source was edited since.
 * Then the class comes from code/source, or from the fragments if the source lacks a service too.
 */
export function sourcesOf({ name, files }: Package, jdkRelease: number): Sources {
  const fragments = fragmentsByClass(files);
  const written = javaSources(files);

  const sourceOf = (className: string): Source | undefined => {
    const services = fragments.get(className) ?? [];
    const path = written.get(className);
    const binary = files.read(classFileOf(className));
    const isWhole = binary !== undefined && isUsable(binary, services, jdkRelease);
    if (isWhole && !(path && wasEdited(files, path, classFileOf(className)))) return undefined;
    const isOptional = binary !== undefined;
    const text = path && decodeJavaSource(files.read(path) ?? new Uint8Array());
    if (text && services.every((service) => text.includes(service))) {
      return { className, path: `${name}/${path}`, text, isOptional };
    }
    const origin = `the java.frag files of ${className}`;
    return { className, path: origin, text: sourceFromFragments(files, className, services), isOptional };
  };

  const unreadable = new Map<string, Problem>();
  const sources = [...new Set([...written.keys(), ...fragments.keys()])].flatMap((className) => {
    try {
      return sourceOf(className) ?? [];
    } catch (error) {
      unreadable.set(className, { ...problemOf(error), code: "INVALID_DEFINITION" });
      return [];
    }
  });
  return { sources, unreadable };
}

/** The names of the services that have a java.frag, by their folder's class. */
function fragmentsByClass(files: PackageFiles): Map<string, string[]> {
  const byClass = new Map<string, string[]>();
  for (const path of files.paths("ns")) {
    const [, folder, service] = /^ns\/(.+)\/([^/]+)\/java\.frag$/.exec(path) ?? [];
    if (!folder || !service) continue;
    const className = folder.replaceAll("/", ".");
    byClass.set(className, [...(byClass.get(className) ?? []), service]);
  }
  return byClass;
}

function isUsable(classFile: Uint8Array, services: readonly string[], jdkRelease: number): boolean {
  const bytes = Buffer.from(classFile.buffer, classFile.byteOffset, classFile.length);
  const isClass = bytes.length > 8 && bytes.readUInt32BE(0) === 0xcafebabe;
  return (
    isClass && bytes.readUInt16BE(6) - 44 <= jdkRelease && services.every((name) => bytes.includes(name))
  );
}

function wasEdited({ directory }: PackageFiles, source: string, classFile: string): boolean {
  if (directory === undefined) return false;
  return (
    statSync(join(directory, source)).mtimeMs > statSync(join(directory, classFile)).mtimeMs + EDIT_GAP_MS
  );
}
