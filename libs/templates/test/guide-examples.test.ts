import { recordFromPlain } from "@millrace/values";
import { expect, test } from "vitest";
import { compileTemplate, renderTemplate } from "../src/index.ts";

// One row for each example in appendix F of the guide, in its order, with data and text of our own.

const delivery = {
  carrier: "Barge",
  speed: "slow",
  permit: "P-9",
  remark: "",
  late: ["rye", "oats"],
  none: [],
  sacks: [
    { grain: "wheat", kilos: "25" },
    { grain: "spelt", kilos: "10" },
  ],
  mill: { name: "Weir", town: "Leat", mail: "" },
  baker: { name: "Crust", town: "Leat" },
};

const files = { "to.html": "%value name%/%value place%", "lines.html": "%loop sacks%%value SKU%;%end%" };

test.each([
  ["%comment%\nabout %value carrier%\n%end%\n<td>%value speed%</td>", "<td>slow</td>"],
  ["%ifvar –isnull gone%null%end%", "null"],
  ["%ifvar –notempty mill/mail%mail%end%", ""],
  ["%ifvar carrier equals('Barge')%afloat%end%", "afloat"],
  ["%ifvar mill/town vequals(baker/town)%near%end%", "near"],
  [
    "%ifvar permit%<p>%value $date%: %value permit%</p>%endif%",
    expect.stringMatching(/^<p>\w{3} .* \d{4}: P-9<\/p>$/),
  ],
  ["%ifvar –notempty late%<p>%loop late%\n%value%<BR>%endloop%\n</p>%endif%", "<p>rye<BR>oats<BR></p>"],
  // The guide tests its list under another letter case than it has. Its rule is that case counts.
  ["%ifvar –notempty Late%%loop late%%value%%endloop%%else%none late%end%", "none late"],
  ["%ifvar –notempty none%%loop none%%value%%endloop%%else%none late%end%", "none late"],
  // The end-to-end tests follow these three to real files.
  ["%scope baker%<p>%include to.html%</p>%end%", "<p>Crust/</p>"],
  ["%scope baker%%include parts/to.html%%end%", "Crust/"],
  ["%scope baker%%include ../to.html%%end%", "Crust/"],
  // The guide's example lacks the % that opens its last tag, so that tag is text.
  ["%loop sacks%<p>%value kilos% value grain%</p>%end%", "<p>25 value grain%</p><p>10 value grain%</p>"],
  ["%loop late%\n%value%<BR>%end%", "rye<BR>oats<BR>"],
  ["%loop sacks%<tr>%loop –struct%<td>%value%%end%%end%", "<tr><td>wheat<td>25<tr><td>spelt<td>10"],
  // The guide closes one tag before the end of the variable's name, so the rest is text.
  ["%value carrier%%nl%%nl%%nl%%value spee%d", "Barge\n\n\nd"],
  ["%scope baker%%rename town place%\n%include to.html%%value town%%end%", "Crust/Leat"],
  // The guide's example closes the tag before -copy. By its rule the option stands inside.
  ["%rename sacks/grain sacks/SKU -copy%%include lines.html%%value sacks[0]/grain%", "wheat;spelt;wheat"],
  ["%rename sacks/grain sacks/SKU% -copy%%include lines.html%%value sacks[0]/grain%", " -copy%wheat;spelt;"],
  ["%scope param(grade='fine')%%value grade%%end%", "fine"],
  ["%scope param(quays[]='N','E', 'S')%%loop quays%%value%%end%%end%", "NES"],
  ["%scope rparam(help={desk='Leat';line='555'; who='A Miller'})%%value help/who%%end%", "A Miller"],
  [
    "%scope rparam(desks[]={at='a';line='1';}|{at='b';line='2';})%%loop desks%%value at%%value line%%end%%end%",
    "a1b2",
  ],
  ["%scope baker%%value name%, %value town%%end%", "Crust, Leat"],
  [
    "%scope baker param(grade='fine') param(quay='North Quay')%%value name% %value quay% %value grade%%end%",
    "Crust North Quay fine",
  ],
  // The guide's example closes the tag before rparam, and leaves out the quotes.
  [
    "%scope baker rparam(help={desk=Leat;who=A Miller})%%value name%%scope help% %value who%%endscope%%endscope%",
    "Crust A Miller",
  ],
  // In the guide's last case some tags lack the word "value", so they are text.
  ["%switch carrier%\n%case 'Cart'%road%case 'Barge'%%speed% to %value baker/town%%end%", "%speed% to Leat"],
  ["%scope baker%%value /carrier% %value ../speed%%end%", "Barge slow"],
  ["%value gone null='No carrier yet'%", "No carrier yet"],
  ["%value remark empty='No remark'%", "No remark"],
  ["%value late index=1%", "oats"],
  ["%value gone null=Cart empty=Cart%, %value remark null=Cart empty=Cart%", "Cart, Cart"],
])("%j", (source, want) => {
  const include = (name) => compileTemplate(files[name.split("/").at(-1)]);
  const host = { escaping: "none", include, hostName: "leat" };
  expect(renderTemplate(compileTemplate(source), recordFromPlain(delivery), host)).toEqual(want);
});
