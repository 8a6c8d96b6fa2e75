import {
  bracketMatching,
  HighlightStyle,
  indentOnInput,
  type LanguageSupport,
  syntaxHighlighting,
} from "@codemirror/language";
import { Compartment, type Extension } from "@codemirror/state";
import { EditorView, lineNumbers, ViewPlugin } from "@codemirror/view";
import { tags } from "@lezer/highlight";

/** The colours are in the style sheet, which knows light from dark. */
const highlighting = HighlightStyle.define([
  { tag: tags.comment, class: "code-comment" },
  { tag: [tags.propertyName, tags.tagName, tags.definition(tags.propertyName)], class: "code-key" },
  { tag: [tags.string, tags.attributeValue, tags.number, tags.bool], class: "code-string" },
  { tag: [tags.keyword, tags.attributeName, tags.typeName, tags.labelName], class: "code-keyword" },
  { tag: [tags.punctuation, tags.separator, tags.angleBracket, tags.meta], class: "code-sign" },
]);

const LANGUAGES: readonly [RegExp, () => Promise<LanguageSupport>][] = [
  [/\.ya?ml$/i, async () => (await import("@codemirror/lang-yaml")).yaml()],
  [
    /\.(?:[jt]s|json)$/i,
    async () => (await import("@codemirror/lang-javascript")).javascript({ typescript: true }),
  ],
  [/\.(?:xml|ndf|frag|v3|idf)$/i, async () => (await import("@codemirror/lang-xml")).xml()],
  [/\.(?:html?|dsp)$/i, async () => (await import("@codemirror/lang-html")).html()],
];

/** The language goes by the file's ending, and is fetched when a file of it is first shown. */
function languageOf(path: string): Extension {
  const language = new Compartment();
  const load = LANGUAGES.find(([ending]) => ending.test(path))?.[1];
  const loader = ViewPlugin.define((view) => {
    void load?.().then((support) => view.dispatch({ effects: language.reconfigure(support) }));
    return {};
  });
  return [language.of([]), loader];
}

/** What every view of code has, whether or not it can be edited. */
export function codeSetup(path: string, label: string): Extension {
  return [
    lineNumbers(),
    syntaxHighlighting(highlighting),
    bracketMatching(),
    indentOnInput(),
    languageOf(path),
    EditorView.contentAttributes.of({ "aria-label": label }),
  ];
}
