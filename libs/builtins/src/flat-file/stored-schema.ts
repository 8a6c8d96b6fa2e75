import { didYouMean, type ProblemError, problemError } from "@millrace/core";
import { serviceError } from "@millrace/flow";
import {
  type Catalog,
  CLASS_KEY,
  decodeBinaryIData,
  type OtherNode,
  recordsIn,
  textIn,
} from "@millrace/packages";
import { DataRecord, textOf } from "@millrace/values";
import type { DelimiterName, FlatFileSchema, Group, Part, Place, RecordType, Structure } from "./schema.ts";
import { DEFAULT_RECORD_KEY } from "./schema.ts";

export const STORED_SCHEMA_TYPE = "Flat File Schema";
const DICTIONARY_TYPE = "Document Part Holder";

/** The vendor's numbers for what a dictionary holds. */
const NODE_TYPE = { record: "0", composite: "1", field: "2" } as const;
const DELIMITER_BY_TYPE_KEY: readonly DelimiterName[] = ["record", "field", "subfield"];

const settingIn = (record: DataRecord | undefined, key: string): string => textOf(record?.get(key) ?? "");
const countIn = (record: DataRecord | undefined, key: string): number => Number(settingIn(record, key));
const isSet = (record: DataRecord | undefined, key: string): boolean => settingIn(record, key) === "true";
const classOf = (record: DataRecord | undefined): string =>
  settingIn(record, CLASS_KEY).replace(/.*[.$]/, "");
const decode = ({ definition }: OtherNode): DataRecord =>
  decodeBinaryIData(settingIn(definition, "IDataEncoded"));

/** Reads a schema that the vendor's editor has stored, and the dictionaries that it refers to. */
export class StoredSchemaReader {
  readonly #node: OtherNode;
  readonly #catalog: Catalog;
  readonly #dictionaries = new Map<string, DataRecord>();

  constructor(node: OtherNode, catalog: Catalog) {
    this.#node = node;
    this.#catalog = catalog;
  }

  read(): FlatFileSchema {
    const root = decode(this.#node);
    const parser = root.getRecord("RecordParser");
    if (!parser) throw serviceError(`the flat file schema ${this.#node.name} has no record parser`);
    const isFixed = classOf(parser) === "FixedLengthParser";
    if (!isFixed && classOf(parser) !== "DelimiterParser") throw this.#unsupported(parser);
    const identifier = root.getRecord("RecordIdentifier");
    const fallback = root.getRecord("DefaultRecord");
    return {
      delimiters: readDelimiters(root.getRecord("Delimiters")),
      recordLength: isFixed ? countIn(parser, "RecordSize") : undefined,
      identifier: identifier?.has("OFFSET")
        ? { offset: countIn(identifier, "OFFSET") }
        : { field: countIn(identifier, "FieldPosition") },
      structure: this.#structure(root.getRecord("DocumentStructure"), []),
      defaultRecord: fallback && {
        ...this.#recordType(fallback, { records: [], isOrdered: true }),
        key: DEFAULT_RECORD_KEY,
        maxOccurs: Number.POSITIVE_INFINITY,
      },
      allowsUndefinedData: isSet(root, "AllowUndefinedData"),
      floatingRecord: textIn(root, "FloatingRecord"),
    };
  }

  #structure(container: DataRecord | undefined, enclosing: readonly DataRecord[]): Structure {
    if (!container || enclosing.includes(container)) return { records: [], isOrdered: true };
    const holders = [...recordsIn(container, "Nodes"), ...recordsIn(container, "AllNodes")];
    const records = holders.map((holder) =>
      this.#recordType(
        holder.getRecord("NodeUsage") ?? new DataRecord(),
        this.#structure(holder.getRecord("SubNodes"), [...enclosing, container]),
      ),
    );
    return { records, isOrdered: classOf(container) !== "UnorderedNodeContainer" };
  }

  #recordType(usage: DataRecord, children: Structure): RecordType {
    const definition = this.#definition(usage);
    const maxOccurs = countIn(usage, "MaxOccur");
    return {
      id: nameOf(usage),
      key: textIn(definition, "AlternateName") ?? nameOf(usage),
      isMandatory: isSet(usage, "Manditory"),
      maxOccurs: maxOccurs < 0 ? Number.POSITIVE_INFINITY : Math.max(1, maxOccurs),
      children,
      ...this.#group(definition, true),
    };
  }

  #group(definition: DataRecord, mayHoldComposites: boolean): Group {
    const validator = definition.getRecord("NodeValidator");
    return {
      parts: recordsIn(definition, "NodeUsages").map((usage) => this.#part(usage, mayHoldComposites)),
      refusesExtraFields: isSet(definition, "CheckFields"),
      unknownValidator: validator && classOf(validator),
    };
  }

  #part(usage: DataRecord, mayBeComposite: boolean): Part {
    const definition = this.#definition(usage);
    const isComposite = mayBeComposite && settingIn(usage, "NodeType") === NODE_TYPE.composite;
    return {
      key: textIn(definition, "AlternateName") ?? nameOf(usage),
      place: this.#place(usage.getRecord("NodeExtractor")),
      isMandatory: isSet(usage, "Manditory"),
      ...(isComposite
        ? { composite: this.#group(definition, false) }
        : { formatService: textIn(definition, "FormatService"), ...readValidator(definition) }),
    };
  }

  #place(extractor: DataRecord | undefined): Place {
    if (extractor?.has("FieldNum")) return { index: countIn(extractor, "FieldNum") };
    if (!extractor?.has("Length")) throw this.#unsupported(extractor);
    return { offset: countIn(extractor, "Offset"), length: countIn(extractor, "Length") };
  }

  /** The dictionary wins over the copy that some schemas keep of its entry, which may be stale. */
  #definition(usage: DataRecord): DataRecord {
    const holder = textIn(usage, "PartHolder");
    const name = settingIn(usage, "ReferencedDefinition");
    const entries = holder ? this.#dictionary(holder)?.getRecord(settingIn(usage, "NodeType")) : undefined;
    const definition = entries?.getRecord(name) ?? usage.getRecord("NodeDefinition");
    if (definition) return definition;
    const message = `the flat file schema ${this.#node.name} refers to ${name} in the dictionary ${holder}, which does not exist`;
    throw problemError("INVALID_DEFINITION", message, { hint: didYouMean(name, entries?.keys() ?? []) });
  }

  #dictionary(name: string): DataRecord | undefined {
    const node = this.#catalog.node(name);
    if (node?.kind !== "other" || node.type !== DICTIONARY_TYPE) return undefined;
    if (!this.#dictionaries.has(name)) this.#dictionaries.set(name, decode(node));
    return this.#dictionaries.get(name);
  }

  #unsupported(part: DataRecord | undefined): ProblemError {
    const what = part ? `a ${classOf(part)}, which is not supported` : "a field without an extractor";
    return problemError("UNSUPPORTED", `the flat file schema ${this.#node.name} has ${what}`);
  }
}

function nameOf(usage: DataRecord): string {
  return textIn(usage, "Name") ?? settingIn(usage, "ReferencedDefinition");
}

function readValidator(definition: DataRecord): Partial<Part> {
  const validator = definition.getRecord("NodeValidator");
  if (!validator) return {};
  if (validator.has("ChoiceList")) {
    return {
      codes: settingIn(validator, "ChoiceList")
        .split(",")
        .map((code) => code.trim()),
    };
  }
  if (classOf(validator) !== "LengthValidator") return { unknownValidator: classOf(validator) };
  const maxLength = countIn(validator, "MaxLength");
  return { minLength: countIn(validator, "MinLength"), maxLength: maxLength > 0 ? maxLength : undefined };
}

function readDelimiters(container: DataRecord | undefined): FlatFileSchema["delimiters"] {
  const delimiterOf = (extractor: DataRecord | undefined): string | number | undefined => {
    if (!extractor) return undefined;
    if (!isSet(extractor, "IsFixed")) return countIn(extractor, "Offset");
    return settingIn(extractor, "Original") === "\r\n" ? "\r\n" : settingIn(extractor, "Fixed") || undefined;
  };
  const separators = recordsIn(container, "Extractors").map((extractor) => [
    DELIMITER_BY_TYPE_KEY[countIn(extractor, "TypeKey") - 1],
    delimiterOf(extractor),
  ]);
  return {
    ...Object.fromEntries(separators),
    release: delimiterOf(container?.getRecord("ReleaseExtractor")),
    quotedRelease: delimiterOf(container?.getRecord("QuotedReleaseExtractor")),
  };
}
