import type { JsonStep } from "@millrace/authoring/api";
import { type Field, formatPath, type Path, parsePath } from "@millrace/flow/model";
import { MousePointerClick, Search } from "lucide-react";
import type { ReactNode } from "react";
import { type Draft, isFormEditable } from "../editor/drafts.ts";
import { pickNode } from "../namespace/node-picker.tsx";
import { pipelineBefore } from "../pipeline/inference.ts";
import { knownOf, pathsOf } from "../pipeline/variables.ts";
import { Checkbox, IconButton, Labelled, Select, TextField } from "../ui/controls.tsx";
import { listIn } from "../ui/format.ts";
import { Empty } from "../ui/states.tsx";
import { changeStep } from "./step-commands.ts";
import { StepIcon, wordOf } from "./step-looks.tsx";
import { allSteps, isWithin, parentOf, stepAt } from "./steps.ts";

export function StepProperties({ draft }: { draft: Draft }): ReactNode {
  const { selected = "", definition } = draft;
  const step = stepAt(definition?.steps ?? [], selected);
  return (
    <section className="pane properties" aria-label="Properties">
      <div className="bar">
        {step && <StepIcon word={wordOf(step)} />}
        <h2>{step ? wordOf(step) : "Properties"}</h2>
      </div>
      {step ? (
        <fieldset key={selected} className="scroller" disabled={!isFormEditable(draft)}>
          <OwnProperties step={step} inputs={inputsFor(draft, step, selected)} />
          <CommonProperties step={step} inputs={inputsFor(draft, step, selected)} />
        </fieldset>
      ) : (
        <Empty icon={MousePointerClick} title="No step is selected" />
      )}
    </section>
  );
}

type KeysOf<T> = T extends unknown ? keyof T : never;
type Property = KeysOf<JsonStep>;

/** Inputs that each show and change one property of a step. */
interface Inputs {
  readonly parent: JsonStep | undefined;
  readonly labelsAround: readonly string[];
  readonly summary: string | undefined;
  change(properties: Partial<Record<Property, unknown>>): void;
  text(label: string, property: Property, placeholder?: string, suggestions?: readonly string[]): ReactNode;
  variable(
    label: string,
    property: Property,
    placeholder: string,
    fits?: (field: Field) => boolean,
  ): ReactNode;
  choice(label: string, property: Property, options: Readonly<Record<string, string>>): ReactNode;
  flag(label: string, property: Property): ReactNode;
}

function inputsFor({ node, definition, analysis }: Draft, step: JsonStep, id: string): Inputs {
  const known = knownOf(analysis);
  const steps = definition?.steps ?? [];
  const variables = definition ? pathsOf(pipelineBefore(definition, id, known), known.records) : [];
  const change: Inputs["change"] = (properties) => changeStep(node.name, id, properties as Partial<JsonStep>);
  const read = <Value,>(property: Property): Value | undefined => Reflect.get(step, property);
  return {
    parent: stepAt(steps, parentOf(id)),
    labelsAround: [...allSteps(steps)].flatMap(([other, { label }]) =>
      label && isWithin(parentOf(id), other) ? label : [],
    ),
    summary: step.kind === "invoke" ? known.services.get(step.service)?.summary : undefined,
    change,
    text: (label, property, placeholder, suggestions) => (
      <Labelled label={label}>
        <TextField
          value={read(property)}
          placeholder={placeholder}
          suggestions={suggestions}
          onCommit={(text) => change({ [property]: text || undefined })}
        />
      </Labelled>
    ),
    variable(label, property, placeholder, fits = () => true) {
      const path = read<Path>(property);
      const suggestions = variables.filter(({ field }) => fits(field)).map((one) => one.path);
      return (
        <Labelled label={label}>
          <TextField
            value={path && formatPath(path)}
            placeholder={placeholder}
            suggestions={suggestions}
            onCommit={(text) => change({ [property]: text ? parsePath(text) : undefined })}
          />
        </Labelled>
      );
    },
    choice: (label, property, options) => (
      <Labelled label={label}>
        <Select
          value={read<string>(property) ?? ""}
          options={options}
          onChange={(value) => change({ [property]: value || undefined })}
        />
      </Labelled>
    ),
    flag: (label, property) => (
      <Checkbox value={read(property)} onChange={(value) => change({ [property]: value })}>
        {label}
      </Checkbox>
    ),
  };
}

function OwnProperties({ step, inputs }: { step: JsonStep; inputs: Inputs }): ReactNode {
  const { text, variable, choice, flag, change } = inputs;
  switch (step.kind) {
    case "invoke":
      return (
        <>
          <div className="with-button">
            <Labelled label="Service">
              <TextField value={step.service} onCommit={(service) => service && change({ service })} />
            </Labelled>
            <IconButton
              icon={Search}
              label="Choose another service"
              onClick={() =>
                pickNode("Invoke a service", "services").then((service) => service && change({ service }))
              }
            />
          </div>
          {inputs.summary && (
            <small className="summary" title={inputs.summary}>
              {inputs.summary}
            </small>
          )}
          {flag("Validate input", "validateInput")}
          {flag("Validate output", "validateOutput")}
        </>
      );
    case "map":
      return null;
    case "sequence":
      return (
        <>
          {choice("Form", "form", { "": "Sequence", try: "Try", catch: "Catch", finally: "Finally" })}
          {choice("Exit on", "exitOn", {
            failure: "The first failure",
            success: "The first success",
            done: "Done: run all",
          })}
          {step.form === "catch" && (
            <CatchFilter catches={step.catches} onChange={(catches) => change({ catches })} />
          )}
        </>
      );
    case "branch":
      return variable("Switch", "switch", "None: use expressions");
    case "loop":
      return (
        <>
          {variable("Input list", "input", "The list to go through", ({ dimension }) => dimension > 0)}
          {variable("Output list", "output", "None")}
        </>
      );
    case "repeat":
      return (
        <>
          {choice("Repeat on", "repeatOn", { failure: "Failure", success: "Success" })}
          {text("Count", "count", "No limit")}
          {text("Backoff", "backoff", "Seconds")}
        </>
      );
    case "exit":
      return (
        <>
          <Labelled label="Exit from">
            <TextField
              value={step.from}
              suggestions={["$flow", "$parent", "$loop", "$iteration", ...inputs.labelsAround]}
              onCommit={(from) => from && change({ from })}
            />
          </Labelled>
          {choice("Signal", "signal", { success: "Success", failure: "Failure" })}
          {step.signal === "failure" && (
            <>
              {text("Message", "message", "May hold %variable%")}
              {text("Error type", "errorType", "FlowException")}
              {variable("Rethrow", "rethrow", "A caught failure")}
            </>
          )}
        </>
      );
  }
}

type Catches = Extract<JsonStep, { kind: "sequence" }>["catches"];

function CatchFilter({
  catches,
  onChange,
}: {
  catches: Catches;
  onChange(catches: Catches): void;
}): ReactNode {
  return (
    <>
      <Labelled label="Error types">
        <TextField
          value={catches?.errorTypes.join(", ")}
          placeholder="All"
          onCommit={(text) => onChange(text.trim() ? { ...catches, errorTypes: listIn(text) } : undefined)}
        />
      </Labelled>
      {catches && (
        <Checkbox value={catches.exclude} onChange={(exclude) => onChange({ ...catches, exclude })}>
          Catch all but these
        </Checkbox>
      )}
    </>
  );
}

function CommonProperties({
  step,
  inputs: { parent, text, variable, flag, change },
}: {
  step: JsonStep;
  inputs: Inputs;
}): ReactNode {
  const branch = parent?.kind === "branch" ? parent : undefined;
  return (
    <>
      {branch
        ? text("When", "label", branch.switch ? "A value or /pattern/" : "%total% > 100", [
            "$default",
            ...(branch.switch ? ["$null"] : []),
          ])
        : text("Label", "label")}
      <Labelled label="Comment">
        <TextField
          rows={2}
          value={step.comment}
          onCommit={(comment) => change({ comment: comment.trim() || undefined })}
        />
      </Labelled>
      {variable(
        "Scope",
        "scope",
        "The whole pipeline",
        ({ type, dimension }) => type === "record" && dimension === 0,
      )}
      {text("Timeout", "timeout", "Seconds")}
      {flag("Disabled", "disabled")}
    </>
  );
}
