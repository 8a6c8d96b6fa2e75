import { childrenOf, formatPath, type MapEntry, type Path, type SetEntry, type Step } from "@millrace/flow";
import {
  dropsLast,
  isPlainDrop,
  type PathType,
  SINGLE_STRING,
  typeOfPath,
  typeOfValue,
  withoutTypes,
  withType,
} from "../normal-form.ts";
import { draftConstant, hasPlaceholder } from "./constants.ts";
import {
  type Draft,
  type DraftEntry,
  type DraftKeys,
  listIfAny,
  mapping,
  mappingsOf,
  placeComment,
} from "./draft.ts";
import { CALL_MARK, LINK_MARK } from "./map-syntax.ts";
import { formatMapPath, formatType } from "./paths.ts";
import { FOREVER } from "./step-syntax.ts";

/** The `linkType` that leaves the fewest links with a type to write. */
export function commonestLinkType(steps: readonly Step[]): PathType | undefined {
  const types = steps.flatMap(sourcesIn).map((path) => formatType(typeOfPath(path)));
  const count = (type: PathType | undefined): number =>
    types.filter((one) => one === formatType(type)).length;
  return count(SINGLE_STRING) > count(undefined) ? SINGLE_STRING : undefined;
}

function sourcesIn(owner: Step | MapEntry): Path[] {
  if (owner.kind === "link") return [owner.from];
  if (owner.kind === "invoke" || owner.kind === "transform")
    return [...owner.input, ...owner.output].flatMap(sourcesIn);
  if ("entries" in owner) return owner.entries.flatMap(sourcesIn);
  return "steps" in owner ? childrenOf(owner).flatMap(sourcesIn) : [];
}

const pathText = (path: Path | undefined): string | undefined => path && formatPath(path);

/** Writes steps in the shortest form that reads back the same. */
export class StepDrafter {
  readonly #linkType: PathType | undefined;

  constructor(linkType: PathType | undefined) {
    this.#linkType = linkType;
  }

  steps(steps: readonly Step[], areCases = false): Draft {
    return { items: steps.map((step) => this.#step(step, areCases)), spread: true };
  }

  #step(step: Step, isCase: boolean): Draft {
    const { above, keyed } = placeComment(step.comment);
    const [head, ...rest] = Object.entries(this.#ownKeys(step)).filter(([, value]) => value !== undefined);
    const common = {
      scope: pathText(step.scope),
      timeout: step.timeout,
      disabled: step.disabled,
      comment: keyed,
    };
    // What governs a step goes before its body, where a reader meets it first.
    const [before, after] =
      typeof head?.[1] === "string" ? [[head], rest] : [[], head ? [head, ...rest] : rest];
    const keys = {
      ...(isCase && { when: step.label ?? "" }),
      ...Object.fromEntries(before),
      ...(!isCase && { label: step.label }),
      ...common,
      ...Object.fromEntries(after),
    };
    return mapping(keys, { comment: above, spread: true });
  }

  #ownKeys(step: Step): DraftKeys {
    switch (step.kind) {
      case "invoke": {
        const [input, output] = [this.#map(step.input), this.#map(step.output)];
        const { service: invoke, validateInput, validateOutput } = step;
        return {
          invoke,
          in: input.map,
          dropBefore: input.drop,
          out: output.map,
          drop: output.drop,
          validateInput,
          validateOutput,
        };
      }
      case "map":
        return step.entries.length > 0 ? this.#map(step.entries) : { map: mapping({}) };
      case "sequence":
        return {
          exitOn: step.exitOn === "failure" ? undefined : step.exitOn,
          [step.catches?.exclude ? "except" : "only"]:
            step.form === "catch" ? listIfAny(step.catches?.errorTypes) : undefined,
          [step.form ?? "sequence"]: this.steps(step.steps),
        };
      case "branch": {
        const cases = this.steps(step.steps, true);
        return step.switch ? { switch: pathText(step.switch), cases } : { branch: cases };
      }
      case "loop":
        return {
          loop: pathText(step.input) ?? "",
          collect: pathText(step.output),
          steps: this.steps(step.steps),
        };
      case "repeat":
        return {
          repeat: step.count ?? FOREVER,
          while: step.repeatOn,
          backoff: step.backoff,
          steps: this.steps(step.steps),
        };
      case "exit": {
        const failure = { message: step.message, errorType: step.errorType, rethrow: pathText(step.rethrow) };
        const isPlain = step.signal === "success" && Object.values(failure).every((value) => !value);
        return { exit: step.from, signal: isPlain ? undefined : step.signal, ...failure };
      }
    }
  }

  /** A step's own drops have a key to themselves. */
  #map(entries: readonly MapEntry[]): { map?: Draft; drop?: Draft } {
    const dropped = entries.flatMap((entry) =>
      entry.kind === "drop" && isPlainDrop(entry) ? dropText(entry.path) : [],
    );
    return { map: this.#entries(entries.filter((entry) => !isPlainDrop(entry))), drop: listIfAny(dropped) };
  }

  #entries(entries: readonly MapEntry[]): Draft | undefined {
    return entries.length > 0 ? mappingsOf(dropsLast(entries).map((entry) => this.#entry(entry))) : undefined;
  }

  #entry(entry: MapEntry): DraftEntry {
    const { above, keyed } = placeComment(entry.comment);
    const { key, keys, short } = this.#forms(entry);
    const long = mapping(
      { ...keys, disabled: entry.disabled, comment: keyed },
      { spread: entry.kind === "transform" },
    );
    return { key, value: short !== undefined && long.entries.length === 1 ? short : long, comment: above };
  }

  /** `short` stands for `keys` when only the first of them is given. */
  #forms(entry: MapEntry): { key: string; keys: DraftKeys; short?: Draft } {
    switch (entry.kind) {
      case "link": {
        const from = formatMapPath(entry.from, this.#linkType);
        const keys = { from, if: entry.condition, ifDisabled: entry.conditionDisabled };
        return { key: formatMapPath(entry.to, typeOfPath(entry.from)), keys, short: LINK_MARK + from };
      }
      case "set":
        return setForms(entry);
      case "drop":
        return { key: dropText(entry.path), keys: { drop: true } };
      case "transform": {
        const { validateInput, validateOutput } = entry;
        const keys = {
          in: this.#entries(entry.input),
          out: this.#entries(entry.output),
          validateInput,
          validateOutput,
        };
        return { key: entry.service + CALL_MARK, keys };
      }
      case "forEach": {
        const each = formatMapPath(entry.from, this.#linkType);
        const mode = entry.mode === "merge" ? undefined : entry.mode;
        const keys = { each, mode, if: entry.condition, map: this.#entries(entry.entries) };
        return { key: formatMapPath(entry.to, typeOfPath(entry.from)), keys };
      }
    }
  }
}

function dropText(path: Path): string {
  return formatMapPath(withoutTypes(path), undefined);
}

function setForms({ to, value, keepExisting, variables, globals }: SetEntry): {
  key: string;
  keys: DraftKeys;
  short?: Draft;
} {
  const own = typeOfValue(value);
  const substitute = variables ? (globals ? "both" : "variables") : globals ? "globals" : "none";
  const implied = hasPlaceholder(value) ? "variables" : "none";
  const draft = draftConstant(value);
  const looksLikeMore = typeof draft === "string" ? draft.startsWith(LINK_MARK) : "entries" in draft;
  return {
    key: formatMapPath(to.type ? to : withType(to, own), own),
    keys: {
      value: draft,
      overwrite: keepExisting && "false",
      substitute: substitute !== implied && substitute,
    },
    short: looksLikeMore ? undefined : draft,
  };
}
