import { autocompletion } from "@codemirror/autocomplete";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap } from "@codemirror/view";
import type { Finding } from "@millrace/authoring/api";
import { type ReactNode, useEffect, useState } from "react";
import { selectStep } from "../flow/step-commands.ts";
import { stepAt, stepAtLine } from "../flow/steps.ts";
import { CodeEditor } from "../ui/code-editor.tsx";
import { sentence } from "../ui/format.ts";
import { type Draft, draftOf } from "./drafts.ts";
import { editYaml, redo, undo } from "./editing.ts";
import { yamlCompletion } from "./yaml-completion.ts";

/** The first line of the selected step. */
const markStep = StateEffect.define<number | undefined>();
const stepLine = Decoration.line({ class: "selected-step" });

const selectedStep = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { effects, changes, state }) {
    const effect = effects.find((one) => one.is(markStep));
    return effect
      ? Decoration.set(linesOfStep(state.doc, effect.value).map((from) => stepLine.range(from)))
      : marks.map(changes);
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** Where its lines start: the first, and all that are indented further. */
function linesOfStep(doc: Text, first: number | undefined): number[] {
  if (first === undefined || first > doc.lines) return [];
  const indentOf = (number: number): number => doc.line(number).text.search(/\S/);
  let last = first;
  for (
    let next = first + 1;
    next <= doc.lines && (indentOf(next) < 0 || indentOf(next) > indentOf(first));
    next++
  )
    if (indentOf(next) >= 0) last = next;
  return Array.from({ length: last - first + 1 }, (_, offset) => doc.line(first + offset).from);
}

function diagnosticOf(doc: Text, { at, severity, message, hint }: Finding): Diagnostic[] {
  if (!at) return [];
  const line = doc.line(Math.min(at.line, doc.lines));
  const from = Math.min(line.from + at.column - 1, line.to);
  return [
    {
      from,
      to: line.to,
      severity,
      message: [message, hint].flatMap((text) => (text ? sentence(text) : [])).join("\n"),
    },
  ];
}

function extensionsFor(name: string): Extension {
  const always = (action: (name: string) => void) => (): boolean => {
    action(name);
    return true;
  };
  return [
    selectedStep,
    autocompletion({ override: [yamlCompletion(name)], icons: false }),
    // The tree and the text share one history.
    keymap.of([
      { key: "Mod-z", run: always(undo) },
      { key: "Mod-Shift-z", run: always(redo) },
      { key: "Mod-y", run: always(redo) },
    ]),
    // For the moment that it takes an edit of the tree to get here, typing would undo that edit.
    EditorState.changeFilter.of(() => draftOf(name)?.ahead !== "definition"),
    EditorView.updateListener.of(({ transactions, state }) => {
      const draft = draftOf(name);
      if (
        !draft?.analysis.definition ||
        draft.ahead ||
        !transactions.some((one) => one.isUserEvent("select"))
      )
        return;
      const step = stepAtLine(
        draft.definition?.steps ?? [],
        state.doc.lineAt(state.selection.main.head).number,
      );
      if (step && step !== draft.selected) selectStep(name, step);
    }),
  ];
}

export function revealLine(number: number): void {
  const element = document.querySelector<HTMLElement>(".yaml-pane .cm-editor");
  const view = element && EditorView.findFromDOM(element);
  view?.dispatch({
    selection: { anchor: view.state.doc.line(Math.min(number, view.state.doc.lines)).to },
    scrollIntoView: true,
  });
  view?.focus();
}

export function YamlPane({ draft, marksStep }: { draft: Draft; marksStep?: boolean }): ReactNode {
  const { node, analysis, yaml, ahead, selected } = draft;
  const [view, setView] = useState<EditorView>();
  const [extensions] = useState(() => extensionsFor(node.name));
  const step =
    marksStep && selected && analysis.definition
      ? stepAt(draft.definition?.steps ?? [], selected)
      : undefined;
  const line = step?.at?.line;

  useEffect(() => {
    if (!view || ahead) return;
    const { doc } = view.state;
    const diagnostics = analysis.findings.flatMap((finding) => diagnosticOf(doc, finding));
    const scrolling =
      line && line <= doc.lines && !view.hasFocus
        ? [EditorView.scrollIntoView(doc.line(line).from, { yMargin: 72 })]
        : [];
    view.dispatch(setDiagnostics(view.state, diagnostics), { effects: [markStep.of(line), ...scrolling] });
  }, [view, analysis, ahead, line]);

  return (
    <section className="pane yaml-pane">
      <div className="bar">
        <h2>YAML</h2>
        <span className="faint clipped">
          {node.editing === "xml" ? "Saved in the vendor's format" : `${node.package}/${node.file}`}
        </span>
      </div>
      <CodeEditor
        path=".yaml"
        label="YAML"
        text={yaml}
        extensions={extensions}
        onView={setView}
        onChange={(text) => editYaml(node.name, text)}
      />
    </section>
  );
}
