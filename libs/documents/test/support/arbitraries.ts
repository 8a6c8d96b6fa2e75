import { ProblemError } from "@millrace/core";
import * as fc from "fast-check";

/** One of the samples, with a few stretches cut out, doubled or replaced by telling pieces. */
export function mutationsOf(samples, pieces) {
  const edit = fc.tuple(fc.nat(), fc.nat(6), fc.constantFrom("", "", undefined, ...pieces));
  return fc
    .tuple(fc.constantFrom(...samples), fc.array(edit, { minLength: 1, maxLength: 3 }))
    .map(([sample, edits]) =>
      edits.reduce((text, [place, length, piece]) => {
        const start = place % (text.length + 1);
        return (
          text.slice(0, start) +
          (piece ?? text.slice(start, start + length).repeat(2)) +
          text.slice(start + length)
        );
      }, sample),
    );
}

/** The result, or the problem if it has a line and a column. Anything else is thrown on. */
export async function resultOrLocated(action) {
  try {
    return { result: await action() };
  } catch (error) {
    if (error instanceof ProblemError && error.problem.at?.line >= 1 && error.problem.at.column >= 1)
      return error.problem;
    throw error;
  }
}

export const markupPieces = [
  ..."<>&;\"'/=!?[]%# \r\né\0",
  "<!--",
  "-->",
  "]]>",
  "<![CDATA[",
  "</a>",
  "<a>",
  "&#x",
  "\ud800",
];

export const richXml = `<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE order [
  <!ENTITY % parts "<!ELEMENT order (buyer, (item | note)*)>"> %parts;
  <!ATTLIST item unit (kg | t) "kg" id ID #IMPLIED>
  <!ENTITY mill "Weir &amp; Wheel"> <!ENTITY extra "<item>&mill;</item>">
]>
<!-- today --><order xmlns:p="urn:p" p:id='7 &lt; &mill;'>
  <buyer>M&#252;ller é🌾</buyer><item id="a"><![CDATA[<rye>]]></item><?sort late?>
  <note><item unit="t"/></note>&extra;
</order>
`;
