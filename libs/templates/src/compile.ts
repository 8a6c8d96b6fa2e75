import {
  andThen,
  type MaybePromise,
  type Problem,
  ProblemError,
  positionAt,
  problemError,
  problemOf,
} from "@millrace/core";
import { dropPath, parsePath, writePath } from "@millrace/flow";
import { DataRecord, deepCopy, List, textOf } from "@millrace/values";
import { compileCondition } from "./conditions.ts";
import { parseParameter } from "./parameters.ts";
import { type Element, type Part, parseTemplate, templateError } from "./parse.ts";
import { forEach, type Render, type Template, type TemplateHost } from "./rendering.ts";
import { compileLookup, passesOver, type Scope, splitScope } from "./scope.ts";
import { hasFlag, operandsOf, type Tag, unquote } from "./tags.ts";
import { compileSysvar, compileValue, type Unit } from "./value-tags.ts";

const MAX_INCLUDE_DEPTH = 50;

/** Throws a ProblemError with line and column for a template that is malformed. */
export function compileTemplate(
  source: string,
  origin: { file?: string; lastModified?: Date } = {},
): Template {
  return new TemplateCompiler({ ...origin, text: source.replace(/\r\n?/g, "\n") }).template;
}

/** The variables are left as they were. */
export function renderTemplate(
  template: Template,
  variables: DataRecord,
  host: TemplateHost,
): MaybePromise<string> {
  const rendering = { host, output: "", includeDepth: 0 };
  const record = template.changesVariables ? deepCopy(variables) : variables;
  return andThen(template.run({ record }, rendering), () => rendering.output);
}

const print =
  (text: string): Render =>
  (_, rendering) => {
    rendering.output += text;
  };

class TemplateCompiler {
  readonly template: Template;
  readonly #unit: Unit;
  #changesVariables = false;

  constructor(unit: Unit) {
    this.#unit = unit;
    const run = this.#parts(parseTemplate(unit));
    this.template = {
      file: unit.file,
      lastModified: unit.lastModified,
      changesVariables: this.#changesVariables,
      run,
    };
  }

  #parts(parts: readonly Part[] = []): Render {
    const renders = parts.map((part) => (typeof part === "string" ? print(part) : this.#located(part)));
    return (scope, rendering) => forEach(renders, (render) => render(scope, rendering));
  }

  #located(element: Element): Render {
    try {
      return this.#element(element);
    } catch (error) {
      if (!(error instanceof ProblemError) || error.problem.at) throw error;
      throw templateError(this.#unit, element.tag, error.problem.message);
    }
  }

  #element(element: Element): Render {
    const { tag, sections } = element;
    const section = (position: number): Render => this.#parts(sections[position]?.parts);
    switch (tag.name) {
      case "value":
        return compileValue(tag, this.#unit);
      case "sysvar":
        return compileSysvar(tag, this.#unit);
      case "nl":
      case "newline":
        return print("\n");
      case "loopsep": {
        const separator = print(unquote(tag.rest));
        return (scope, rendering) => (scope.pass?.isLast === false ? separator(scope, rendering) : undefined);
      }
      case "ifvar": {
        const [holds, whenTrue, whenFalse] = [compileCondition(tag), section(0), section(1)];
        return (scope, rendering) => (holds(scope) ? whenTrue : whenFalse)(scope, rendering);
      }
      case "switch":
        return this.#switch(element);
      case "loop":
        return this.#loop(tag, section(0));
      case "scope":
        return this.#scope(tag, section(0));
      case "rename":
        return this.#rename(tag);
      case "include":
        return this.#include(tag);
      case "invoke":
        return this.#invoke(tag, section(0), sections[1] && section(1));
      default:
        return print("");
    }
  }

  #switch({ tag, sections }: Element): Render {
    const lookUp = compileLookup(operandsOf(tag)[0]);
    const cases = sections
      .slice(1)
      .map(({ tag: { rest }, parts }) => ({ rest, label: unquote(rest), render: this.#parts(parts) }));
    const otherwise = cases.find(({ rest }) => rest === "");
    return (scope, rendering) => {
      const value = lookUp(scope) ?? null;
      const text = value === null ? undefined : textOf(value);
      return (cases.find(({ rest, label }) => rest !== "" && label === text) ?? otherwise)?.render(
        scope,
        rendering,
      );
    };
  }

  #loop(tag: Tag, body: Render): Render {
    const [name] = operandsOf(tag);
    const lookUp = compileLookup(name);
    const byKey = hasFlag(tag, "-struct");
    return (scope, rendering) => {
      if (rendering.host.cancellation?.reason) throw rendering.host.cancellation.reason;
      const found = lookUp(scope);
      const isWholeScope =
        name === undefined && byKey && !(found instanceof DataRecord || found instanceof List);
      return forEach(passesOver(isWholeScope ? scope.record : found, byKey, scope), (pass) =>
        body(pass, rendering),
      );
    };
  }

  #scope(tag: Tag, body: Render): Render {
    const [name] = operandsOf(tag);
    const lookUp = compileLookup(name);
    const parameters = tag.arguments
      .filter((argument) => argument.name === "param" || argument.name === "rparam")
      .map(
        (argument) => parseParameter(argument) ?? this.#refuse(tag, `${argument.name} takes name='value'`),
      );
    this.#changesVariables ||= parameters.length > 0;
    return (scope, rendering) => {
      const found = name === undefined ? scope.record : lookUp(scope);
      const record = found instanceof DataRecord ? found : new DataRecord();
      for (const [key, value] of parameters) record.set(key, deepCopy(value));
      return body(name === undefined ? scope : { record, parent: scope, pass: scope.pass }, rendering);
    };
  }

  #rename(tag: Tag): Render {
    const [from, to] = operandsOf(tag);
    if (from === undefined || to === undefined)
      this.#refuse(tag, "%rename% takes the old name and the new one");
    this.#changesVariables = true;
    const keeps = hasFlag(tag, "-copy");
    const [source, target] = [splitScope(from), splitScope(to)];
    const [sourcePath, targetPath] = [parsePath(source.path), parsePath(target.path)];
    const listName = source.path.slice(0, source.path.lastIndexOf("/") + 1);
    const lookUpList =
      listName && target.path.startsWith(listName)
        ? compileLookup(from.slice(0, from.lastIndexOf("/")))
        : undefined;
    const lookUp = compileLookup(from);
    return (scope) => {
      const list = lookUpList?.(scope);
      if (list instanceof List)
        renameInEach(list, source.path.slice(listName.length), target.path.slice(listName.length), keeps);
      const value = list instanceof List ? undefined : lookUp(scope);
      if (value === undefined) return;
      if (!keeps) dropPath(source.scopeOf(scope).record, sourcePath.segments);
      writePath(target.scopeOf(scope).record, targetPath, value);
    };
  }

  #include(tag: Tag): Render {
    const name = unquote(tag.rest) || this.#refuse(tag, "%include% takes the name of a file");
    this.#changesVariables = true;
    return (scope, rendering) => {
      const { host } = rendering;
      if (!host.include) this.#refuse(tag, "%include% needs a template that is a file in a package");
      if (rendering.includeDepth >= MAX_INCLUDE_DEPTH) {
        this.#refuse(
          tag,
          `the include depth limit of ${MAX_INCLUDE_DEPTH} was passed: does ${name} include itself?`,
        );
      }
      let included: Template;
      try {
        included = host.include(name, this.template);
      } catch (error) {
        if (!(error instanceof ProblemError) || error.problem.at) throw error;
        this.#refuse(tag, error.problem.message);
      }
      rendering.includeDepth++;
      return andThen(included.run(scope, rendering), () => void rendering.includeDepth--);
    };
  }

  #invoke(tag: Tag, body: Render, onError: Render | undefined): Render {
    const service = operandsOf(tag)[0] ?? this.#refuse(tag, "%invoke% takes the name of a service");
    return async (scope, rendering) => {
      const { host } = rendering;
      if (!host.invoke) this.#refuse(tag, "%invoke% works only in a DSP page");
      let result: DataRecord;
      try {
        result = await host.invoke(service, deepCopy(scope.record));
      } catch (error) {
        const problem = problemOf(error);
        if (onError && problem.code !== "CANCELLED")
          return onError(errorScope(problem, service, scope), rendering);
        const at = positionAt(this.#unit.text, tag.offset, this.#unit.file);
        throw problemError(problem.code, problem.message, { at, ...problem });
      }
      const reported = result.getString("$error");
      if (reported === undefined || !onError)
        return body({ record: result, parent: scope, pass: scope.pass }, rendering);
      const failed = errorScope({ code: "SERVICE_FAILED", message: reported }, service, scope);
      failed.record.set("errorOutput", result);
      return onError(failed, rendering);
    };
  }

  #refuse(tag: Tag, message: string): never {
    throw templateError(this.#unit, tag, message);
  }
}

function renameInEach(list: List, from: string, to: string, keeps: boolean): void {
  for (const record of list.items.filter((item) => item instanceof DataRecord)) {
    const value = record.get(from);
    if (value === undefined) continue;
    if (!keeps) record.delete(from);
    record.set(to, value);
  }
}

function errorScope({ message, errorType }: Problem, service: string, parent: Scope): Scope {
  const record = DataRecord.of({
    error: errorType ?? "com.wm.app.b2b.server.ServiceException",
    errorMessage: message,
    localizedMessage: message,
    errorService: service,
    errorInput: parent.record,
  });
  return { record, parent };
}
