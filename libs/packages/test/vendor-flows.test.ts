import { formatPath } from "@millrace/flow";
import { JavaNumber, List, recordFromPlain } from "@millrace/values";
import { describe, expect, test } from "vitest";
import { flowXml, problemsOf, stepsOf, value, values, xmlNode } from "./support/packages.ts";

const steps = (xml: string) => stepsOf(xmlNode(flowXml(xml)));
const entries = (xml: string) => {
  const [map] = steps(`<MAP MODE="STANDALONE">${xml}</MAP>`);
  return map?.kind === "map" ? map.entries : [];
};
const path = (...names: string[]) => ({ segments: names.map((name) => ({ name })) });

describe("a flow.xml as people really have it", () => {
  const clean = flowXml(
    '<EXIT FROM="$flow" SIGNAL="FAILURE" FAILURE-MESSAGE="café\'s">\n<COMMENT>one\ntwo</COMMENT></EXIT>',
  );
  test.each([
    ["CRLF", clean.replaceAll("\n", "\r\n")],
    ["CR CR LF between elements", clean.replaceAll(">\n", ">\r\r\n")],
    ["a byte-order mark", `\uFEFF${clean}`],
    ["UTF-16", Buffer.from(`\uFEFF${clean.replace("UTF-8", "UTF-16")}`, "utf16le")],
    ["a legacy code page", Buffer.from(clean.replace("UTF-8", "ISO-8859-1"), "latin1")],
    ["no declaration", clean.replace(/<\?.*\?>/, "")],
    ["a blank line before the declaration", `\n${clean}`],
    ["comments before and in the root", clean.replace(/<FLOW.*>/, "<!-- licence -->$&<!-- nodes -->")],
    ["character references", clean.replace("'", "&#39;")],
    ["text after the root", `${clean}\nstray`],
    [
      "layout and empty attributes",
      clean.replace("<EXIT", '<EXIT X-POS="3" END-Y="4" TIMEOUT="" NAME="" SCOPE=""'),
    ],
  ])("reads the same with %s", (_, content) => {
    expect(stepsOf(xmlNode(content))).toEqual([
      { kind: "exit", from: "$flow", signal: "failure", message: "café's", comment: "one\ntwo" },
    ]);
  });
});

test.each([
  { does: "has no steps", xml: "", want: [] },
  {
    does: "has an INVOKE without maps",
    xml: '<INVOKE SERVICE="no.such:service" VALIDATE-IN="" AS-USER="x"/>',
    want: [{ kind: "invoke", service: "no.such:service", input: [], output: [] }],
  },
  {
    does: "has a drop directly under a SEQUENCE",
    xml: '<SEQUENCE EXIT-ON="DONE"><MAPDELETE FIELD="/a;1;0"/></SEQUENCE>',
    want: [
      {
        kind: "sequence",
        exitOn: "done",
        steps: [{ kind: "map", entries: [{ kind: "drop", path: path("a") }] }],
      },
    ],
  },
  {
    does: "has a BRANCH with neither a switch nor expressions",
    xml: "<BRANCH/>",
    want: [{ kind: "branch", steps: [] }],
  },
  {
    does: "has a BRANCH with both",
    xml: '<BRANCH SWITCH="/a" LABELEXPRESSIONS="true"/>',
    want: [{ kind: "branch", steps: [] }],
  },
  {
    does: "has a malformed label",
    xml: '<BRANCH LABELEXPRESSIONS="true"><MAP NAME="%a% == \'"/></BRANCH>',
    want: [{ kind: "branch", steps: [{ kind: "map", entries: [], label: "%a% == '" }] }],
  },
  {
    does: "has an EXIT without FROM",
    xml: '<EXIT SIGNAL="SUCCESS"/>',
    want: [{ kind: "exit", from: "$loop", signal: "success" }],
  },
  {
    does: "has a RETRY with an empty count",
    xml: '<RETRY COUNT="" BACK-OFF="2" LOOP-ON="SUCCESS"/>',
    want: [{ kind: "repeat", backoff: "2", repeatOn: "success", steps: [] }],
  },
  {
    does: "has a word for a count",
    xml: '<RETRY COUNT="many"/>',
    want: [{ kind: "repeat", count: "many", repeatOn: "failure", steps: [] }],
  },
  {
    does: "has a LOOP over nested paths",
    xml: '<LOOP IN-ARRAY="/a/b" OUT-ARRAY="/c" MAX-THREADS="1" PARALLEL-ERROR-HANDLING="reportError"/>',
    want: [{ kind: "loop", input: path("a", "b"), output: path("c"), steps: [] }],
  },
  {
    does: "has the common properties",
    xml: '<SEQUENCE FORM="TRY" NAME="n" SCOPE="a/b" TIMEOUT="60" DISABLED="true"/>',
    want: [
      {
        kind: "sequence",
        exitOn: "failure",
        form: "try",
        label: "n",
        scope: path("a", "b"),
        timeout: "60",
        disabled: true,
        steps: [],
      },
    ],
  },
  {
    does: "has snapshots of a megabyte",
    xml: `<MAP><MAPTARGET>${"<Values><x/></Values>".repeat(50_000)}</MAPTARGET><MAPSOURCE/></MAP>`,
    want: [{ kind: "map", entries: [] }],
  },
])("loads a flow that $does", ({ xml, want }) => {
  expect(steps(xml)).toEqual(want);
});

test.each([
  { xml: "<test comment>", want: /flow\.xml:3:14: malformed XML/ },
  { xml: '<WHILE CONDITION="x"/>', want: /flow\.xml:3:1: <WHILE> is not a step/ },
  { xml: '<INVOK SERVICE="a:b"/>', want: /did you mean "INVOKE"/ },
  { xml: '<SEQUENCE FORM="IF"/>', want: /FORM is "IF", but must be one of TRY, CATCH, FINALLY/ },
  { xml: "<INVOKE/>", want: /<INVOKE> has no SERVICE/ },
  { xml: '<INVOKE SERVICE="a:b"><MAP/></INVOKE>', want: /needs a MODE/ },
  { xml: '<INVOKE SERVICE="a:b"><LOOP/></INVOKE>', want: /<LOOP> is not allowed inside <INVOKE>/ },
  { xml: "<MAP><MAPMOVE/></MAP>", want: /<MAPMOVE> is not an entry of a map/ },
  { xml: "<EXIT><MAP/></EXIT>", want: /not allowed inside <EXIT>/ },
  {
    xml: '<MAP><MAPSET FIELD="/a;1;0"><DATA ENCODING="b64">c2VjcmV0</DATA></MAPSET></MAP>',
    want: /not the base64 of a Values document$/,
  },
])("never skips what it does not know: $xml", ({ xml, want }) => {
  expect(problemsOf(xmlNode(flowXml(xml)))).toEqual([expect.stringMatching(want)]);
});

test("keeps drops for last, and disabled entries as disabled", () => {
  const map = entries(
    '<MAPDELETE FIELD="/a;1;0"/><MAPCOPY NAME="Link" FROM="/a;1;0" TO="/b;1;0" DISABLED="true" CONDITION="%c%" CONDITION-DISABLED="true"/>',
  );
  expect(map).toMatchObject([
    { kind: "link", disabled: true, condition: "%c%", conditionDisabled: true },
    { kind: "drop" },
  ]);
});

test("reads transformers and MAPFOREACH", () => {
  const copy = '<MAPCOPY FROM="/a;1;0" TO="/b;1;0"/>';
  const map =
    entries(`<MAPINVOKE SERVICE="a:b" INVOKE-ORDER="0"><MAP MODE="INVOKEINPUT">${copy}</MAP><MAP MODE="INVOKEOUTPUT"/></MAPINVOKE>
    <MAPFOREACH IN-ARRAY="/x;2;1" OUT-ARRAY="/y;2;1" COPYMODE="APPEND" CONDITION="%a%"><MAP MODE="STANDALONE">${copy}</MAP></MAPFOREACH>`);
  expect(map).toMatchObject([
    { kind: "transform", service: "a:b", input: [{ kind: "link" }], output: [] },
    { kind: "forEach", mode: "append", condition: "%a%", entries: [{ kind: "link" }] },
  ]);
});

const data = (inner: string) => `<DATA ENCODING="XMLValues"><Values version="2.0">${inner}</Values></DATA>`;

test.each([
  { is: "text that keeps its spaces", data: data(value("xml", " a ")), want: " a " },
  { is: "empty text", data: data('<value name="xml"/>'), want: "" },
  { is: "absent", data: "", want: null },
  { is: "false", data: data('<Boolean name="xml">false</Boolean>'), want: false },
  {
    is: "a number beside its type",
    data: data('<number name="xml" type="Long">7</number><record name="type"/>'),
    want: new JavaNumber("Long", "7"),
  },
  {
    is: "a Java list",
    data: data('<list name="xml"><value>a</value></list>'),
    want: new List("string", ["a"]),
  },
  {
    is: "a record",
    data: data(`<record name="xml">${value("k", "v")}</record>`),
    want: recordFromPlain({ k: "v" }),
  },
  {
    is: "a password in base64",
    data: `<DATA ENCODING="b64">${btoa(values(value("xml", "pw")))}</DATA>`,
    want: "pw",
  },
])("reads a constant that is $is", ({ data: inner, want }) => {
  const [set] = entries(`<MAPSET OVERWRITE="false" VARIABLES="true" FIELD="/a;3;0">${inner}</MAPSET>`);
  expect(set).toEqual({
    kind: "set",
    to: expect.anything(),
    value: want,
    keepExisting: true,
    variables: true,
  });
});

test.each([
  {
    typed: "/cart;4;0;shop.docs:Cart/lines[2];2;1/@id;1;0",
    names: ["cart", "lines", "@id"],
    text: "cart/lines[2]/@id",
    type: "string",
  },
  { typed: "/cart;4;0", names: ["cart"], text: "cart", type: "record" },
  { typed: "/n;3.7;0", names: ["n"], text: "n", type: "object" },
  { typed: "/grid[1][%c%];1;2", names: ["grid"], text: "grid[1][%c%]", type: "string" },
  { typed: "/name(1)[0];1;1", names: ["name"], text: "name(1)[0]", type: "string" },
  { typed: "/&quot;net/gross[1]&quot;;1;0", names: ["net/gross[1]"], text: '"net/gross[1]"', type: "string" },
  {
    typed: "/$a.b:c *-?+, \u200b ;1;0",
    names: ["$a.b:c *-?+, \u200b "],
    text: "$a.b:c *-?+, \u200b ",
    type: "string",
  },
  { typed: "/;2;0/auth;2;0", names: ["", "auth"], text: '""/auth', type: "record" },
  { typed: "/a;2;0/middle/b;1;0", names: ["a", "middle", "b"], text: "a/middle/b", type: "string" },
])("reads the path $typed", ({ typed, names, text, type }) => {
  const [link] = entries(`<MAPCOPY FROM="${typed}" TO="/x;1;0"/>`);
  const from = link?.kind === "link" ? link.from : path();
  expect({ names: from.segments.map(({ name }) => name), text: formatPath(from) }).toEqual({ names, text });
  expect(from).toMatchObject({ type });
});
