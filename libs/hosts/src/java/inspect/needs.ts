import type { Problem, ProblemCode } from "@millrace/core";
import { ECLIPSE_STUB, type MemberReference, type Use } from "../classes/class-file.ts";
import type { FoundClass } from "../classes/class-path.ts";

const VENDOR_PREFIXES = ["com/wm/", "com/softwareag/", "com/webmethods/"];
const SERVICE_CLASS = "com/wm/app/b2b/server/Service";
const NAME_CLASS = "com/wm/lang/ns/NSName";

/** What a service's code needs and does not have, and the services that it names. */
export interface Needs {
  readonly missing: Set<string>;
  readonly calls: Set<string>;
  /** Methods that did not compile. */
  readonly faults: Problem[];
}

/** One method, or the loading of one class. */
interface Unit extends Needs {
  readonly reaches: (() => Unit)[];
  reached?: readonly Unit[];
}

export interface Classes {
  find(name: string): FoundClass | undefined;
  isInJdk(name: string): boolean;
  /** False only where the JDK is known to lack the member, which it is for the classes that our API extends. */
  jdkMayHave(className: string, member: string): boolean;
  /** Whether it is ours: what that needs is there. */
  isApi(found: FoundClass): boolean;
  readonly jdkRelease: number;
}

/**
 * Follows the calls in class files from a service's method. An object that is made may have any of its methods
 * called. In a jar only the vendor's API counts, because libraries name other libraries that they can do without.
 */
export class CallGraph {
  readonly #classes: Classes;
  readonly #units = new Map<string, Unit>();
  readonly #vendorUsers = new Map<FoundClass, boolean>();

  constructor(classes: Classes) {
    this.#classes = classes;
  }

  needsOf(found: FoundClass, method: string): Needs {
    const needs = emptyUnit();
    const reached = new Set([this.#method(found, method)]);
    for (const unit of reached) {
      for (const name of unit.missing) needs.missing.add(name);
      for (const name of unit.calls) needs.calls.add(name);
      needs.faults.push(...unit.faults);
      unit.reached ??= [...new Set(unit.reaches.map((next) => next()))];
      for (const next of unit.reached) reached.add(next);
    }
    return needs;
  }

  #unit(key: string, fill: (unit: Unit) => void): Unit {
    const known = this.#units.get(key);
    if (known) return known;
    const unit = emptyUnit();
    this.#units.set(key, unit);
    fill(unit);
    return unit;
  }

  #loading(found: FoundClass): Unit {
    return this.#unit(found.file.name, (unit) => {
      const { release, supertypes, members } = found.file;
      if (release > this.#classes.jdkRelease) unit.missing.add(`JDK ${release}`);
      for (const name of supertypes) this.#useClass(unit, found, name);
      if (members.has("<clinit>()V")) unit.reaches.push(() => this.#method(found, "<clinit>()V"));
    });
  }

  #instance(found: FoundClass): Unit {
    return this.#unit(`new ${found.file.name}`, (unit) => {
      for (const [key, { isStatic }] of found.file.members) {
        if (!isStatic && /^[^<].*\(/.test(key)) unit.reaches.push(() => this.#method(found, key));
      }
      for (const name of found.file.supertypes) {
        const supertype = this.#useClass(unit, found, name);
        if (supertype) unit.reaches.push(() => this.#instance(supertype));
      }
    });
  }

  #method(found: FoundClass, key: string): Unit {
    return this.#unit(`${found.file.name}.${key}`, (unit) => {
      const member = found.file.members.get(key);
      unit.reaches.push(() => this.#loading(found));
      if (member?.isNative && !found.isInJar) unit.missing.add("native library (JNI)");
      const uses = member?.uses() ?? [];
      for (const use of uses) {
        if (use.kind === "member") this.#useMember(unit, found, use.member);
        if (use.kind !== "class" && use.kind !== "new") continue;
        const used = this.#useClass(unit, found, use.name);
        if (used && use.kind === "new") unit.reaches.push(() => this.#instance(used));
      }
      noteConstants(unit, uses);
    });
  }

  /** The class, if its code is worth following. */
  #useClass(unit: Unit, user: FoundClass, type: string): FoundClass | undefined {
    const name = type.startsWith("[") ? /^\[+L(.*);$/.exec(type)?.[1] : type;
    if (name === undefined || this.#classes.isInJdk(name)) return undefined;
    const found = this.#classes.find(name);
    if (!found && (!user.isInJar || isVendors(name))) unit.missing.add(name.replaceAll("/", "."));
    if (!found || !this.#isFollowed(found, user)) return undefined;
    unit.reaches.push(() => this.#loading(found));
    return found;
  }

  #isFollowed(found: FoundClass, user: FoundClass): boolean {
    if (this.#classes.isApi(found)) return false;
    const isKin = !found.isInJar || found.origin === user.origin;
    return isKin || this.#usesVendorApi(found);
  }

  #usesVendorApi(found: FoundClass): boolean {
    const uses =
      this.#vendorUsers.get(found) ?? VENDOR_PREFIXES.some((prefix) => found.file.mentions(prefix));
    this.#vendorUsers.set(found, uses);
    return uses;
  }

  #useMember(unit: Unit, user: FoundClass, { owner, name, descriptor }: MemberReference): void {
    this.#useClass(unit, user, owner);
    if (this.#classes.isInJdk(owner)) return;
    const key = name + descriptor;
    const lineage = new Set([owner]);
    for (const type of lineage) {
      const found = this.#classes.isInJdk(type) ? undefined : this.#classes.find(type);
      if (found?.file.members.has(key)) {
        if (this.#isFollowed(found, user)) unit.reaches.push(() => this.#method(found, key));
        return;
      }
      if (found && name !== "<init>") for (const supertype of found.file.supertypes) lineage.add(supertype);
      // A class that is absent has been reported already.
      if (!found && (!this.#classes.isInJdk(type) || this.#classes.jdkMayHave(type, key))) return;
    }
    const vendors = [...lineage].find(isVendors);
    if (vendors || !user.isInJar) unit.missing.add(describeMember(vendors ?? owner, name, descriptor));
  }
}

/** Finds `doInvoke("a.b", "c", …)`, `NSName.create("a.b:c")`, and the bodies that stand for ones that did not compile. */
function noteConstants(unit: Unit, uses: readonly Use[]): void {
  const textAt = (position: number): string | undefined => {
    const use = uses[position];
    return use?.kind === "text" ? use.text : undefined;
  };
  const named: (string | undefined)[] = [];
  let invokes = false;
  for (const [at, use] of uses.entries()) {
    if (use.kind === "text" && use.text.startsWith(ECLIPSE_STUB)) {
      const message = `the class file was built from source with errors: ${use.text.replace(/\s+/g, " ").slice(0, 200)}`;
      unit.faults.push({ code: "INVALID_DEFINITION", message });
    }
    if (use.kind !== "member") continue;
    const { owner, name, descriptor } = use.member;
    const takesTwo = descriptor.startsWith("(Ljava/lang/String;Ljava/lang/String;");
    const pairAt = (last: number): string | undefined =>
      textAt(last - 1) && textAt(last) && `${textAt(last - 1)}:${textAt(last)}`;
    if (owner === "millrace/host/Failures") {
      unit.faults.push({ code: textAt(at - 2) as ProblemCode, message: textAt(at - 1) ?? "" });
    } else if (owner === NAME_CLASS && name === "create") {
      named.push(takesTwo ? pairAt(at - 1) : textAt(at - 1));
    } else if (owner === SERVICE_CLASS && /^do(?:Thread)?Invoke$/.test(name)) {
      invokes = true;
      // The session and the pipeline are pushed after the names.
      if (takesTwo) named.push(pairAt(at - 2) ?? pairAt(at - 3));
    }
  }
  for (const name of invokes ? named : []) if (name && /^[\w.]+:\w+$/.test(name)) unit.calls.add(name);
}

/** `com.wm.util.Values.put(String, int)` */
function describeMember(owner: string, name: string, descriptor: string): string {
  const primitives = new Map(
    Object.entries({
      B: "byte",
      C: "char",
      D: "double",
      F: "float",
      I: "int",
      J: "long",
      S: "short",
      Z: "boolean",
    }),
  );
  const parameters = descriptor
    .slice(1, descriptor.indexOf(")"))
    .matchAll(/(\[*)(?:L(?:[^;]*\/)?([^;]+);|(\w))/g);
  const types = [...parameters].map(
    ([, brackets = "", type, letter = ""]) => (type ?? primitives.get(letter)) + "[]".repeat(brackets.length),
  );
  const member = owner.replaceAll("/", ".") + (name === "<init>" ? "" : `.${name}`);
  return descriptor.startsWith("(") ? `${member}(${types.join(", ")})` : member;
}

function isVendors(className: string): boolean {
  return VENDOR_PREFIXES.some((prefix) => className.startsWith(prefix));
}

function emptyUnit(): Unit {
  return { missing: new Set(), calls: new Set(), faults: [], reaches: [] };
}
