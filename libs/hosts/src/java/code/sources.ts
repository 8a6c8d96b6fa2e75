import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { type Problem, problemOf } from "@millrace/core";
import { nodeStem, type Package, type PackageFiles } from "@millrace/packages";
import { classFileOf, decodeJavaSource, javaSources } from "@millrace/packages/java";
import { type ClassFile, ECLIPSE_STUB } from "../classes/class-file.ts";
import { readClass } from "../classes/class-path.ts";
import { sourceFromFragments } from "./fragments.ts";

/** A checkout or a copy writes a source a moment after its class, which is no edit. */
const EDIT_GAP_MS = 30_000;

/** A class that has to be compiled. */
export interface Source {
  readonly className: string;
  /** For messages. */
  readonly path: string;
  readonly text: string;
  /** The package has a sound class file too, which serves if this does not compile. */
  readonly isOptional: boolean;
}

export interface Sources {
  readonly sources: readonly Source[];
  /** By class name. */
  readonly unreadable: ReadonlyMap<string, Problem>;
}

/** What class files have to fit. */
export interface Platform {
  readonly jdkRelease: number;
  apiClass(name: string): ClassFile | undefined;
}

/**
 * A sound class file is used as it is, unless its source has been edited since.
 * Any other class comes from code/source, or from the fragments if the source lacks a service.
 */
export function sourcesOf(owner: Package, platform: Platform): Sources {
  const { files } = owner;
  const fragments = fragmentsByClass(owner);
  const written = javaSources(files);

  const sourceOf = (className: string): Source | undefined => {
    const services = fragments.get(className) ?? [];
    const path = written.get(className);
    const binary = readClass(() => files.read(classFileOf(className)));
    const isOptional = binary !== undefined && isSound(binary, services, platform);
    if (isOptional && !(path && wasEdited(files, path, classFileOf(className)))) return undefined;
    const text = path && decodeJavaSource(files.read(path) ?? new Uint8Array());
    if (text !== undefined && services.every((service) => text.includes(service))) {
      return { className, path: `${owner.name}/${path}`, text, isOptional };
    }
    const origin = `the class that the java.frag files of ${className} make`;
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
function fragmentsByClass(owner: Package): Map<string, string[]> {
  const { directory } = owner.files;
  const byClass = new Map<string, string[]>();
  for (const name of owner.nodeNames()) {
    const [className = "", service] = name.split(":");
    const path = `${nodeStem(name)}/java.frag`;
    const isThere = directory === undefined ? owner.files.read(path) : existsSync(join(directory, path));
    if (service && isThere) byClass.set(className, [...(byClass.get(className) ?? []), service]);
  }
  return byClass;
}

function isSound(binary: ClassFile, services: readonly string[], platform: Platform): boolean {
  const methods = new Set([...binary.members.keys()].map((key) => key.split("(")[0]));
  return (
    binary.release <= platform.jdkRelease &&
    services.every((name) => methods.has(name)) &&
    !binary.mentions(ECLIPSE_STUB) &&
    !needsOtherOverload(binary, platform)
  );
}

/** A class file names a method by its exact types, where source also fits one that takes or gives a wider type. */
function needsOtherOverload(binary: ClassFile, { apiClass }: Platform): boolean {
  return binary.references().some(({ owner, name, descriptor }) => {
    const keys: string[] = [];
    for (let type = apiClass(owner); type; type = apiClass(type.supertypes[0] ?? "")) {
      if (type.members.has(name + descriptor)) return false;
      keys.push(...type.members.keys());
    }
    return keys.some((key) => key.startsWith(`${name}(`));
  });
}

function wasEdited({ directory }: PackageFiles, source: string, classFile: string): boolean {
  if (directory === undefined) return false;
  return (
    statSync(join(directory, source)).mtimeMs > statSync(join(directory, classFile)).mtimeMs + EDIT_GAP_MS
  );
}
