import { DataRecord, JavaNumber } from "@millrace/values";
import { pureFunctionOf } from "../define/pure.ts";
import { isPlainSegment } from "../language/read.ts";
import { compileWriter, plainTarget, recordIn } from "../language/write.ts";
import type { Path } from "../model/path.ts";
import type { InvokeStep, MapEntry, TransformEntry } from "../model/steps.ts";
import { isTransformerUsed } from "../model/walk.ts";
import { withoutLoopedDimensions } from "./assignments.ts";
import { literal } from "./map-code.ts";
import type { Site } from "./site.ts";
import { hasTimeout } from "./timeout.ts";

/** False means that it has changed nothing. */
export type Shortcut = (pipeline: DataRecord) => boolean;

/** An expression in the generated code whose value is text, or a number, which JSON brings in its place. */
type Text = string;

/** A transformer's own pipeline. Where there is none, the flow's is meant. */
type Own = Map<string, Text>;

type Assigned = readonly [to: Path, text: Text];

interface Change {
  /** The variable, if this only sets it. */
  readonly sets?: string;
  readonly code: string;
}

/** Runs steps on names in place of values, and so writes the code that does what they do. */
export class ShortcutCode {
  makesCalls = false;
  #isPossible = true;
  readonly #constants: unknown[] = [];
  /** Everything that may miss. */
  readonly #work: string[] = [];
  #changes: Change[] = [];
  /** The variables that the changes touch, with their text if it is known. */
  readonly #changed = new Map<string, Text | undefined>();
  /** Two paths may lead to one record, so no record is read once one has been written to. */
  #changesRecords = false;
  /** Reads from the pipeline, by their code. It does not change during the work. */
  readonly #reads = new Map<string, string>();

  /** Undefined if the steps do more than a shortcut can. */
  static of(sites: readonly Site[]): ShortcutCode | undefined {
    const code = new ShortcutCode();
    for (const site of sites) code.#step(site);
    return code.#isPossible ? code : undefined;
  }

  generate(): Shortcut {
    const source = `const [${this.#constants.map((_, i) => `c${i}`)}] = constants;
      return (pipeline) => {
        var holder;
        try { ${this.#work.join("\n")} } catch { return false; }
        ${this.#changes.map(({ code }) => code).join("\n")}
        return true;
      };`;
    return new Function("constants", source)(this.#constants) as Shortcut;
  }

  #step(site: Site): void {
    const { step } = site;
    const isTimed = [site, ...site.ancestors()].some((one) => hasTimeout(one.step));
    if (step.scope || isTimed || site.unit.observed) this.#impossible();
    else if (step.kind === "map") this.#map(step.entries, site);
    else if (step.kind === "invoke") {
      this.#map(step.input, site);
      for (const [name, text] of this.#call(step, site)) this.#set(name, text);
      this.#map(step.output, site);
    } else this.#impossible();
  }

  #map(entries: readonly MapEntry[], site: Site): void {
    const context = { site, looped: site.loopedLists() };
    for (const [to, text] of this.#assigned(entries, site))
      this.#write(withoutLoopedDimensions(to, context), text);
    for (const entry of entries) if (entry.kind === "drop" && !entry.disabled) this.#drop(entry.path);
  }

  #assigned(entries: readonly MapEntry[], site: Site, own?: Own): Assigned[] {
    return entries.flatMap((entry): Assigned[] => {
      if (entry.disabled || entry.kind === "drop") return [];
      if (entry.kind === "transform" && !own) return this.#transform(entry, site);
      if (entry.kind === "link" && !entry.condition) return [[entry.to, this.#read(entry.from, own)]];
      if (entry.kind === "set" && typeof entry.value === "string" && !entry.keepExisting) {
        const isSubstituted = (entry.variables || entry.globals) && entry.value.includes("%");
        if (!isSubstituted) return [[entry.to, literal(entry.value)]];
      }
      this.#impossible();
      return [];
    });
  }

  #transform(transform: TransformEntry, site: Site): Assigned[] {
    if (!isTransformerUsed(transform.output)) return [];
    const own: Own = new Map();
    for (const [to, text] of this.#assigned(transform.input, site)) {
      const [name = "", ...below] = plainTarget(to) ?? [this.#impossible()];
      own.set(name, below.length === 0 ? text : this.#impossible());
    }
    for (const [name, text] of this.#call(transform, site, own)) own.set(name, text);
    return this.#assigned(transform.output, site, own);
  }

  /** Gives the service's outputs. */
  #call(call: InvokeStep | TransformEntry, site: Site, own?: Own): [name: string, text: Text][] {
    const isPlain = this.#isPossible && !call.validateInput && !call.validateOutput;
    const pure = isPlain ? pureFunctionOf(site.unit.namespace.service(call.service)) : undefined;
    if (!pure) return [["", this.#impossible()]];
    this.makesCalls = true;
    const inputs = Object.entries(pure.input).map(([name, { read }]) => {
      const text = own ? (own.get(name) ?? "undefined") : this.#readOptional(name);
      return `${literal(name)}: ${this.#constant(read)}(${text}, ${literal(name)})`;
    });
    const result = this.#local(`${this.#constant(pure.run)}({ ${inputs} })`);
    return Object.entries(pure.output).map(([name, { write, declaration }]) => {
      if (declaration.type !== "string" || declaration.dimension > 0) this.#impossible();
      const value = `${result}[${literal(name)}]`;
      this.#missIf(`${value} === undefined`);
      return [name, this.#text(this.#local(`${this.#constant(write)}(${value})`))];
    });
  }

  #read({ segments, type = "string" }: Path, own?: Own): Text {
    const [name = "", ...below] = segments.map((segment) => segment.name);
    if (type !== "string" || !segments.every(isPlainSegment) || segments.at(-1)?.dimension)
      this.#impossible();
    const known = own ?? (this.#changed.has(name) ? this.#changed : undefined);
    if (known) return (below.length === 0 ? known.get(name) : undefined) ?? this.#impossible();
    if (below.length > 0 && this.#changesRecords) this.#impossible();
    const found = below.reduce(
      (record, key) => {
        this.#missIf(`!(${record} instanceof ${this.#constant(DataRecord)})`);
        return this.#get(record, key);
      },
      this.#get("pipeline", name),
    );
    return this.#text(found);
  }

  /** Text, or undefined where the variable is absent. */
  #readOptional(name: string): string {
    if (this.#changed.has(name)) return this.#changed.get(name) ?? this.#impossible();
    const found = this.#get("pipeline", name);
    this.#missIf(`${found} !== undefined && ${this.#isNoText(found)}`);
    return found;
  }

  #get(record: string, name: string): string {
    const code = `${record}.get(${literal(name)})`;
    const local = this.#reads.get(code) ?? this.#local(code);
    this.#reads.set(code, local);
    return local;
  }

  #write(to: Path, text: Text): void {
    const names = plainTarget(to) ?? [this.#impossible()];
    if (names.length === 1) this.#set(names[0] as string, text);
    else this.#setInRecord(to, names, text);
  }

  #setInRecord(to: Path, names: readonly string[], text: Text): void {
    const [name = ""] = names;
    // This write depends on an earlier one, which a drop might take out.
    if (this.#changed.get(name) !== undefined) this.#impossible();
    const descent = names
      .slice(0, -1)
      .map((key) => `(holder = ${this.#constant(recordIn)}(holder, ${literal(key)}))`);
    this.#changes.push({
      code: `holder = pipeline; if (${descent.join(" && ")}) holder.set(${literal(names.at(-1))}, ${text});
        else ${this.#constant(compileWriter(to))}(pipeline, ${text});`,
    });
    this.#changed.set(name, undefined);
    this.#changesRecords = true;
  }

  #set(name: string, text: Text): void {
    this.#changes.push({ sets: name, code: `pipeline.set(${literal(name)}, ${text});` });
    this.#changed.set(name, text);
  }

  #drop({ segments }: Path): void {
    const [segment, below] = segments;
    if (!segment || below || !isPlainSegment(segment)) return void this.#impossible();
    // This is the gain: a service's inputs and outputs that are dropped never reach the pipeline.
    if (this.#changed.get(segment.name) !== undefined)
      this.#changes = this.#changes.filter(({ sets }) => sets !== segment.name);
    this.#changes.push({ code: `pipeline.delete(${literal(segment.name)});` });
    this.#changed.set(segment.name, undefined);
  }

  #text(local: string): Text {
    this.#missIf(this.#isNoText(local));
    return local;
  }

  #isNoText(local: string): string {
    return `typeof ${local} !== "string" && !(${local} instanceof ${this.#constant(JavaNumber)})`;
  }

  #missIf(condition: string): void {
    this.#work.push(`if (${condition}) return false;`);
  }

  #local(expression: string): string {
    const name = `v${this.#work.length}`;
    this.#work.push(`var ${name} = ${expression};`);
    return name;
  }

  #constant(value: unknown): string {
    if (!this.#constants.includes(value)) this.#constants.push(value);
    return `c${this.#constants.indexOf(value)}`;
  }

  #impossible(): Text {
    this.#isPossible = false;
    return "";
  }
}
