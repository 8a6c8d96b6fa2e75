/** A field or method that code refers to. Class names have slashes, as in `java/util/List`. */
export interface MemberReference {
  readonly owner: string;
  readonly name: string;
  readonly descriptor: string;
}

/** What one instruction needs. */
export type Use =
  | { readonly kind: "member"; readonly member: MemberReference }
  | { readonly kind: "class" | "new"; readonly name: string }
  | { readonly kind: "text"; readonly text: string }
  /** Any other value is pushed, or a call site is made. */
  | { readonly kind: "other" };

export interface Member {
  readonly isStatic: boolean;
  readonly isNative: boolean;
  /** In the order of the code. */
  uses(): Use[];
}

/** Eclipse writes a class even if its source has errors, with methods that throw this. */
export const ECLIPSE_STUB = "Unresolved compilation problem";

const ACC_STATIC = 0x8;
const ACC_NATIVE = 0x100;

/** Tags of the constant pool, and the bytes that follow each. The Java Virtual Machine Specification, 4.4. */
const Constant = { UTF8: 1, LONG: 5, DOUBLE: 6, CLASS: 7, STRING: 8, HANDLE: 15, CALL_SITE: 18 } as const;
const MEMBER_TAGS = [9, 10, 11];
const CONSTANT_BYTES = [0, 2, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2];

const Op = {
  LDC: 18,
  LDC_W: 19,
  TABLE_SWITCH: 170,
  LOOKUP_SWITCH: 171,
  NEW: 187,
  WIDE: 196,
  IINC: 132,
} as const;

/** The length of each instruction that has a fixed one, by opcode. */
const LENGTHS = new Uint8Array(256).fill(1);
for (const [length, ...ranges] of [
  [2, [16, 16], [18, 18], [21, 25], [54, 58], [169, 169], [188, 188]],
  [3, [17, 17], [19, 20], [132, 132], [153, 168], [178, 184], [187, 187], [189, 189], [192, 193], [198, 199]],
  [4, [197, 197]],
  [5, [185, 186], [200, 201]],
] as [number, ...[number, number][]][]) {
  for (const [first, last] of ranges) LENGTHS.fill(length, first, last + 1);
}

const OTHER: Use = { kind: "other" };

/** As much of a class file as it takes to tell what its code needs. Throws a RangeError if it is damaged. */
export class ClassFile {
  readonly name: string;
  /** The oldest Java that loads it. */
  readonly release: number;
  /** The superclass, then the interfaces. */
  readonly supertypes: readonly string[];
  /** Fields and methods, by name and descriptor together. */
  readonly members = new Map<string, Member>();
  readonly #bytes: Buffer;
  readonly #constants: number[] = [];
  readonly #texts: string[] = [];
  #bootstraps: number[][] = [];
  #at = 8;

  constructor(content: Uint8Array) {
    this.#bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
    if (this.#bytes.readUInt32BE(0) !== 0xcafebabe) throw new RangeError("it is not a class file");
    this.release = this.#bytes.readUInt16BE(6) - 44;
    this.#readConstants();
    this.#at += 2;
    this.name = this.#nameAt(this.#next());
    const supertypes = [this.#next(), ...this.#list(() => this.#next())];
    this.supertypes = supertypes.filter(Boolean).map((index) => this.#nameAt(index));
    this.#list(() => this.#readMember());
    this.#list(() => this.#readMember());
    this.#at = this.#readAttributes().get("BootstrapMethods") ?? -1;
    if (this.#at >= 0) this.#bootstraps = this.#list(() => [this.#next(), ...this.#list(() => this.#next())]);
  }

  /** The fields and methods that any of its code refers to. */
  references(): MemberReference[] {
    return this.#constants.flatMap((at, index) =>
      MEMBER_TAGS.includes(this.#bytes[at] ?? 0) ? this.#memberAt(index) : [],
    );
  }

  mentions(text: string): boolean {
    return this.#bytes.includes(text);
  }

  #next(): number {
    this.#at += 2;
    return this.#bytes.readUInt16BE(this.#at - 2);
  }

  #list<T>(read: () => T): T[] {
    return Array.from({ length: this.#next() }, read);
  }

  #readConstants(): void {
    for (let index = 1, count = this.#next(); index < count; index++) {
      const tag = this.#bytes.readUInt8(this.#at);
      this.#constants[index] = this.#at;
      this.#at += 1 + (CONSTANT_BYTES[tag] ?? 0) + (tag === Constant.UTF8 ? this.#operand(index) : 0);
      if (tag === Constant.LONG || tag === Constant.DOUBLE) index++;
    }
  }

  #readMember(): void {
    const flags = this.#next();
    const key = this.#textAt(this.#next()) + this.#textAt(this.#next());
    const code = this.#readAttributes().get("Code");
    this.members.set(key, {
      isStatic: (flags & ACC_STATIC) !== 0,
      isNative: (flags & ACC_NATIVE) !== 0,
      uses: () => (code === undefined ? [] : this.#usesIn(code + 8, this.#bytes.readUInt32BE(code + 4))),
    });
  }

  /** Where the content of each begins, by its name. */
  #readAttributes(): Map<string, number> {
    return new Map(
      this.#list(() => {
        const name = this.#textAt(this.#next());
        const start = this.#at + 4;
        this.#at = start + this.#bytes.readUInt32BE(this.#at);
        return [name, start];
      }),
    );
  }

  #usesIn(start: number, length: number): Use[] {
    const bytes = this.#bytes;
    const uses: Use[] = [];
    for (let at = start; at < start + length; at += this.#lengthAt(at, start)) {
      const op = bytes.readUInt8(at);
      const hasIndex =
        op === Op.LDC_W || (op >= 178 && op <= 189 && op !== 188) || [192, 193, 197].includes(op);
      if (op === Op.LDC) uses.push(...this.#usesOf(bytes.readUInt8(at + 1)));
      else if (op === Op.NEW) uses.push({ kind: "new", name: this.#nameAt(bytes.readUInt16BE(at + 1)) });
      else if (hasIndex) uses.push(...this.#usesOf(bytes.readUInt16BE(at + 1)));
      else if (uses.at(-1) !== OTHER) uses.push(OTHER);
    }
    return uses;
  }

  #lengthAt(at: number, start: number): number {
    const bytes = this.#bytes;
    const op = bytes.readUInt8(at);
    if (op === Op.WIDE) return bytes[at + 1] === Op.IINC ? 6 : 4;
    if (op !== Op.TABLE_SWITCH && op !== Op.LOOKUP_SWITCH) return LENGTHS[op] ?? 1;
    const padding = 4 - ((at - start) % 4);
    const word = (position: number): number => bytes.readInt32BE(at + padding + position * 4);
    const words = op === Op.TABLE_SWITCH ? 4 + word(2) - word(1) : 2 + word(1) * 2;
    return padding + Math.max(words, 2) * 4;
  }

  #usesOf(index: number): Use[] {
    const tag = this.#bytes[this.#constants[index] ?? 0];
    if (tag === Constant.CLASS) return [{ kind: "class", name: this.#nameAt(index) }];
    if (tag === Constant.STRING) return [{ kind: "text", text: this.#nameAt(index) }];
    if (tag === Constant.HANDLE) return this.#usesOf(this.#operand(index, 1));
    if (tag === Constant.CALL_SITE) {
      // The body of a lambda is among these.
      const [, ...parts] = this.#bootstraps[this.#operand(index)] ?? [];
      return [...parts.flatMap((part) => this.#usesOf(part)), OTHER];
    }
    return [MEMBER_TAGS.includes(tag ?? 0) ? { kind: "member", member: this.#memberAt(index) } : OTHER];
  }

  #memberAt(index: number): MemberReference {
    const typed = this.#operand(index, 2);
    const [name, descriptor] = [this.#nameAt(typed), this.#textAt(this.#operand(typed, 2))];
    return { owner: this.#nameAt(this.#operand(index)), name, descriptor };
  }

  #operand(index: number, offset = 0): number {
    return this.#bytes.readUInt16BE((this.#constants[index] ?? -2) + 1 + offset);
  }

  #nameAt(index: number): string {
    return this.#textAt(this.#operand(index));
  }

  #textAt(index: number): string {
    const start = (this.#constants[index] ?? 0) + 3;
    this.#texts[index] ??= this.#bytes.toString("utf8", start, start + this.#operand(index));
    return this.#texts[index];
  }
}
