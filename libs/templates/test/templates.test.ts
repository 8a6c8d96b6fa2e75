import { ProblemError, problemError } from "@millrace/core";
import { recordFromPlain, recordToPlain } from "@millrace/values";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { compileTemplate, renderTemplate } from "../src/index.ts";

const delivery = {
  carrier: "Barge",
  remark: "",
  nothing: null,
  late: ["rye", "oats"],
  none: [],
  grid: [["a", "b"], ["c"]],
  sacks: [
    { grain: "wheat", kilos: "25" },
    { grain: "spelt", kilos: "10" },
  ],
  mill: { name: "Weir & Wheel", town: "Leat" },
  baker: { name: "Crust", town: "Leat" },
  depots: { north: { keeper: "N" }, south: { keeper: "S" } },
  odd: `<a href="x">'é'</a>`,
  coded: "a%20b+c",
};
const files = {
  "address.html": "%value name% in %value place%",
  "parts/line.html": "[%value SKU%]",
  "self.html": "%include self.html%",
};

function render(source, host = {}, variables = recordFromPlain(delivery)) {
  const include = (name) => {
    if (name in files) return compileTemplate(files[name], { file: name });
    throw problemError("NOT_FOUND", `no file ${name}`);
  };
  const template = compileTemplate(source, { file: "t.html", lastModified: new Date(2020, 0, 2, 3, 4, 5) });
  return renderTemplate(template, variables, { escaping: "none", include, hostName: "leat", ...host });
}

test.each([
  ["a%comment% %value carrier% %loop x% %end%b", "ab"],
  ["%ifvar carrier%yes%endif%%ifvar gone%no%endifvar%%ifvar remark%, blank%end%", "yes, blank"],
  ["%ifvar -isnull nothing%null%end% %ifvar carrier -isnull%%else%set%end%", "null set"],
  ["%ifvar –notempty late%%loop late%%value%;%endloop%%endif%", "rye;oats;"],
  [
    "%ifvar -notempty none%%else%no list%end%, %ifvar remark -notempty%%else%no text%end%",
    "no list, no text",
  ],
  [
    "%ifvar carrier equals('Barge')%1%end%%ifvar carrier equals ('barge')%2%end%%ifvar carrier equals('100%')%3%end%",
    "1",
  ],
  ["%ifvar mill/town vequals(baker/town)%near%end%%ifvar mill/name vequals(baker/name)%same%end%", "near"],
  [
    "%ifvar carrier matches('Ba*')%glob%end% %ifvar carrier matches('B[a-z]+')%regex%end%%ifvar carrier matches('a*')%no%end%",
    "glob regex",
  ],
  ["%scope baker%%rename town place%%include address.html%%value town%%end%", "Crust in Leat"],
  // The guide's example closes this tag before -copy; its rule puts options inside.
  [
    "%rename sacks/grain sacks/SKU -copy%%loop sacks%%include parts/line.html%%value grain%%end%",
    "[wheat]wheat[spelt]spelt",
  ],
  ["%scope mill%%rename ../carrier by -copy%%value by% %value /carrier%%end%", "Barge Barge"],
  [
    "%loop sacks%%value $index%:%value kilos% %value grain% by %value ../carrier%%loopsep ', '%%end%",
    "0:25 wheat by Barge, 1:10 spelt by Barge",
  ],
  [
    "%loop sacks%<%loop -struct%%value $key%=%value% %end%>%end%",
    "<grain=wheat kilos=25 ><grain=spelt kilos=10 >",
  ],
  ["%loop -struct depots%%value $key%%loop -struct #$key%/%value%%end% %end%", "north/N south/S "],
  ["%loop grid%%loop%%value%%end%|%end%", "ab|c|"],
  ["%loop late%%value%/%value carrier% %end%%loop gone%no%end%", "rye/Barge oats/Barge "],
  ["%loop late -eol%- %value%\nafter", "- rye\n- oats\nafter"],
  // The guide calls the tag %nl% but gives its syntax as %newline%.
  ["a%nl%%newline%b", "a\n\nb"],
  ["a\n\n\nb %ifvar carrier%\nc\r\n%end%\r\nd", "a\nb c\nd"],
  // The guide's %switch% example reads a record's fields from outside it; its rule is that only the current scope counts.
  ["%scope mill%%value town%%value carrier%%endscope%%value town%", "Leat"],
  [
    "%scope mill param(town='Weir') param(stops[]='a,b','c')%%value town% %value stops index=0%%end%",
    "Weir a,b",
  ],
  ["a%endscope%b", "ab"],
  ["%scope param(grade='fine')%%value grade% %value carrier%%end%", "fine Barge"],
  // One example leaves out the quotes that the rule asks for. Both work.
  [
    "%scope fresh rparam(help={desk='Leat; 2';line=555})%%scope help%%value desk%/%value line%%end%%end%",
    "Leat; 2/555",
  ],
  ["%scope rparam(desks[]={at='a';}|{at='b';})%%loop desks%%value at%%end%%end%", "ab"],
  [
    "%switch carrier% %case 'barge'%1%case 'Barge'%2%case%3%endswitch%%switch gone%%case ''%4%case%5%end%",
    "25",
  ],
  [
    "%value nothing null='no carrier'%, %value gone null=Cart empty=Sack%, %value remark null=Cart empty=Sack%",
    "no carrier, Cart, Sack",
  ],
  [
    "%value late index=1% %value sacks[1]/grain% %loop late%%value /sacks[$index]/kilos%%end%",
    "oats spelt 2510",
  ],
  [
    "%value mill/name encode(xml)% %value mill/name encode=(url)% %value carrier encode(b64)%",
    "Weir &amp; Wheel Weir+%26+Wheel QmFyZ2U=",
  ],
  ["%value coded decode(url)% %scope param(b='w6k=')%%value b decode(b64)%%end%", "a b c é"],
  ["%value $host% %sysvar host%", "leat leat"],
  [
    '<td width="100%">50% off, %values% and %value\n%</td>',
    '<td width="100%">50% off, %values% and %value\n%</td>',
  ],
])("%j", (source, want) => {
  const variables = recordFromPlain(delivery);
  expect(render(source, {}, variables)).toBe(want);
  expect(recordToPlain(variables)).toEqual(delivery);
});

test("dates have the guide's form", () => {
  expect(render("%value $lastmod%")).toMatch(/^Thu Jan 02 03:04:05 \S+ 2020$/);
  expect(render("%value $date%")).toMatch(/^\w{3} \w{3} \d\d \d\d:\d\d:\d\d \S+ \d{4}$/);
});

test("values are escaped unless the tag says otherwise", () => {
  const html = (source) => render(source, { escaping: "html" });
  expect(html("%value odd%")).not.toMatch(/[<>"']/);
  expect(html("%value odd encode(none)%")).toBe(delivery.odd);
  expect(html("%value odd encode(htmlattr)%")).not.toMatch(/[<>"'= ]/);
  expect(html("%value odd encode(javascript)%")).not.toMatch(/[<>"'&]/);
  expect(JSON.parse(`"${html("%value odd encode(javascript)%")}"`)).toBe(delivery.odd);
});

test("%invoke% shows the result, or the error block", async () => {
  const invoke = async (service, input) => {
    if (service === "mill:weigh") return input.set("kilos", "35");
    throw problemError("SERVICE_FAILED", "the scale is stuck", { errorType: "a.Stuck" });
  };
  const page = (service) =>
    `%invoke ${service}%%value kilos% by %value carrier%%onerror%%value error%: %value errorMessage%%endinvoke%%value kilos%`;
  expect(await render(page("mill:weigh"), { invoke })).toBe("35 by Barge");
  expect(await render(page("mill:other"), { invoke })).toBe("a.Stuck: the scale is stuck");
  expect(await render("%invoke mill:weigh%left open: %value kilos%", { invoke })).toBe("left open: 35");
  await expect(render("\n%invoke mill:other%%end%", { invoke })).rejects.toThrow(
    "t.html:2:1: the scale is stuck",
  );
});

test.each([
  ["a\n %loop x%b", "t.html:2:2: this %loop% is never closed"],
  ["%end%", "t.html:1:1: this %end% has no block to close"],
  ["%loop x%%else%%end%", "t.html:1:9: %else% belongs directly inside %ifvar%"],
  ["%value x encode(rot13)%", 'but not "rot13"'],
  ["%ifvar x matches('(')%%end%", "t.html:1:1:"],
  ["  %include gone.html%", "t.html:1:3: no file gone.html"],
  ["%include self.html%", "include depth limit"],
  ["%invoke a:b%%end%", "only in a DSP page"],
  ["%scope%".repeat(501), "nesting limit"],
])("%j is refused", async (source, message) => {
  await expect(async () => render(source)).rejects.toThrow(message);
});

test("any text gives a result or a located error", async () => {
  const pieces = fc.constantFrom(
    "%",
    "%value ",
    "%loop ",
    "%ifvar ",
    "%scope ",
    "%rename ",
    "%switch ",
    "%case%",
    "%else%",
    "%end%",
    "%end%",
    "sacks",
    "late",
    "/",
    "../",
    "-struct ",
    "-eol",
    "param(",
    "rparam(",
    "=",
    "'",
    ")",
    "[",
    "\n",
    " ",
  );
  await fc.assert(
    fc.asyncProperty(fc.array(pieces, { size: "medium" }), async (parts) => {
      const result = await (async () => render(parts.join("")))().catch((error) => error);
      return (
        typeof result === "string" || (result instanceof ProblemError && result.problem.at !== undefined)
      );
    }),
    { numRuns: 3000 },
  );
});
