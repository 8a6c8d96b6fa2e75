import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { MergeView } from "@codemirror/merge";
import { EditorState } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { type ReactNode, useEffect, useEffectEvent, useRef } from "react";
import { codeSetup } from "./code-setup.ts";

interface Side {
  readonly title: string;
  readonly text: string;
}

interface ComparisonProps {
  readonly path: string;
  readonly left: Side;
  readonly right: Side;
  /** With it the right side can be edited, and can take changes over from the left. */
  onChange?(text: string): void;
}

/** Two versions of a file side by side. */
export function Comparison({ path, left, right, onChange }: ComparisonProps): ReactNode {
  const parent = useRef<HTMLDivElement>(null);
  const changed = useEffectEvent((text: string) => onChange?.(text));
  const isEditable = onChange !== undefined;
  useEffect(() => {
    const fixed = EditorState.readOnly.of(true);
    const editing = [
      history(),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      EditorView.updateListener.of(({ docChanged, state }) => docChanged && changed(state.doc.toString())),
    ];
    const view = new MergeView({
      parent: parent.current as HTMLElement,
      a: { doc: left.text, extensions: [codeSetup(path, left.title), EditorView.lineWrapping, fixed] },
      b: {
        doc: right.text,
        extensions: [codeSetup(path, right.title), EditorView.lineWrapping, isEditable ? editing : fixed],
      },
      revertControls: isEditable ? "a-to-b" : undefined,
      collapseUnchanged: { margin: 4, minSize: 8 },
    });
    return () => view.destroy();
  }, [path, left.text, left.title, right.text, right.title, isEditable]);
  return (
    <div className="comparison">
      <header>
        <span>{left.title}</span>
        <span>{right.title}</span>
      </header>
      <div ref={parent} className="code" />
    </div>
  );
}
