import { didYouMean, type ProblemError, problemError } from "@millrace/core";
import type { XmlElement } from "@millrace/documents";
import { tidyComment } from "../normal-form.ts";

/** The editor's pictures of the pipeline. They are most of a flow's bytes, and no part of its meaning. */
export const SNAPSHOTS = ["MAPSOURCE", "MAPTARGET"];

export function invalid(element: XmlElement, message: string, hint?: string): ProblemError {
  return problemError("INVALID_DEFINITION", message, { at: element.position, hint });
}

export function unexpected(element: XmlElement, wanted: string, names: Iterable<string>): ProblemError {
  return invalid(element, `<${element.name}> is not ${wanted}`, didYouMean(element.name, names));
}

/** The children that mean something: not comments, and not snapshots. */
export function partsOf(element: XmlElement): XmlElement[] {
  return element.elements.filter(({ name }) => name !== "COMMENT" && !SNAPSHOTS.includes(name));
}

export function commentOf(element: XmlElement): string | undefined {
  return tidyComment(element.element("COMMENT")?.text);
}

/** An empty attribute is the same as none. */
export function optional(element: XmlElement, name: string): string | undefined {
  return element.attribute(name) || undefined;
}

export function required(element: XmlElement, name: string): string {
  const value = optional(element, name);
  if (value === undefined) throw invalid(element, `<${element.name}> has no ${name}`);
  return value;
}

export function isTrue(element: XmlElement, name: string): boolean {
  return element.attribute(name)?.toLowerCase() === "true";
}

/** One of a few words, which flow.xml writes in upper case and the model in lower. */
export function word<const Word extends string>(
  element: XmlElement,
  name: string,
  words: readonly Word[],
): Word | undefined {
  const value = optional(element, name);
  const found = words.find((one) => one === value?.toLowerCase());
  if (value === undefined || found) return found;
  const known = words.map((one) => one.toUpperCase());
  throw invalid(
    element,
    `${name} is "${value}", but must be one of ${known.join(", ")}`,
    didYouMean(value, known),
  );
}
