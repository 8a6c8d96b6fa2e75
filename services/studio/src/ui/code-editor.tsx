import { autocompletion, closeBrackets } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { searchKeymap } from "@codemirror/search";
import { Annotation, EditorState, type Extension } from "@codemirror/state";
import { EditorView, keymap, placeholder } from "@codemirror/view";
import { type ReactNode, useEffect, useEffectEvent, useLayoutEffect, useRef, useState } from "react";
import { codeSetup } from "./code-setup.ts";

interface CodeEditorProps {
  readonly path: string;
  readonly label: string;
  readonly text: string;
  readonly hint?: string;
  /** Taken once. These replace the editor's own history of edits. */
  readonly extensions?: Extension;
  /** Without it the text cannot be changed. */
  onChange?(text: string): void;
  onView?(view: EditorView): void;
}

export const fromOutside = Annotation.define<boolean>();

/** Mod+Enter runs the flow. */
const editingKeys = [
  ...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"),
  ...searchKeymap,
  indentWithTab,
];

export function CodeEditor(props: CodeEditorProps): ReactNode {
  const parent = useRef<HTMLDivElement>(null);
  const [view, setView] = useState<EditorView>();
  const changed = useEffectEvent((text: string) => props.onChange?.(text));
  const open = useEffectEvent((path: string) => {
    const opened = new EditorView({
      parent: parent.current as HTMLElement,
      doc: props.text,
      extensions: [
        props.extensions ?? [history(), keymap.of(historyKeymap), autocompletion(), closeBrackets()],
        codeSetup(path, props.label),
        keymap.of(editingKeys),
        placeholder(props.hint ?? ""),
        EditorState.readOnly.of(!props.onChange),
        EditorView.updateListener.of(({ docChanged, transactions, state }) => {
          if (docChanged && !transactions.some((one) => one.annotation(fromOutside)))
            changed(state.doc.toString());
        }),
      ],
    });
    props.onView?.(opened);
    return opened;
  });

  useLayoutEffect(() => {
    const opened = open(props.path);
    setView(opened);
    return () => opened.destroy();
  }, [props.path]);
  useEffect(() => view && show(view, props.text), [view, props.text]);
  return <div ref={parent} className="code" />;
}

/** Replaces only the part that differs, so that the cursor and the scroll position stay. */
function show(view: EditorView, text: string): void {
  const shown = view.state.doc.toString();
  if (shown === text) return;
  const most = Math.min(shown.length, text.length);
  let [start, end] = [0, 0];
  while (start < most && shown[start] === text[start]) start++;
  while (end < most - start && shown.at(-1 - end) === text.at(-1 - end)) end++;
  const changes = { from: start, to: shown.length - end, insert: text.slice(start, text.length - end) };
  view.dispatch({ changes, annotations: fromOutside.of(true), filter: false });
}
