import type {
  JsonRecord,
  JsonValue,
  RequestOf,
  RunState,
  StepAddress,
  Stride,
} from "@millrace/authoring/api";
import type { Path } from "@millrace/flow/model";
import { ArrowDownToDot, ArrowUpFromDot, Footprints, Play, RedoDot, Square, StepForward } from "lucide-react";
import { create } from "zustand";
import { base64Of, call } from "../api/client.ts";
import { queryClient } from "../api/use-call.ts";
import { allDrafts, type Draft, editedFiles, hasEditedDefinition } from "../editor/drafts.ts";
import { synced } from "../editor/editing.ts";
import { showPanel } from "../flow/panel.ts";
import { showStep } from "../flow/step-commands.ts";
import { goTo } from "../shell/route.ts";
import { recall } from "../shell/storage.ts";
import { commitField } from "../ui/keys.ts";
import type { Command } from "../ui/menu.tsx";
import { toast } from "../ui/toasts.tsx";

/** What a service is run with. It is remembered for each service. */
export interface RunInput {
  readonly kind: "form" | "document";
  readonly form?: JsonRecord;
  readonly document?: string;
}

export interface Run {
  readonly id: string;
  readonly service: string;
  /** The YAML of each open flow when it began. Its steps' ids mean nothing in any other text. */
  readonly texts: ReadonlyMap<string, string>;
  readonly state: RunState;
  /** The position in the trace that is shown. Past its end stands the result. */
  readonly shown: number;
  /** The run could not be started, or was lost. */
  readonly error?: Error;
}

const useRuns = create<{ run?: Run }>(() => ({}));

export function useRun(): Run | undefined {
  return useRuns(({ run }) => run);
}

export const isLive = (run: Run | undefined): boolean =>
  run !== undefined && !run.error && /^(?:running|paused)$/.test(run.state.status);

export function outcomeOf({ problem }: RunState): string {
  if (!problem) return "Result";
  return problem.code === "CANCELLED" ? "Stopped" : "Failure";
}

function update(id: string, change: Partial<Run>): void {
  useRuns.setState(({ run }) => (run?.id === id ? { run: { ...run, ...change } } : {}));
}

export function showVisit({ id }: Run, shown: number): void {
  update(id, { shown });
}

function breakpoints(): StepAddress[] {
  return allDrafts().flatMap(({ node, breakpoints: steps }) =>
    steps.map((step) => ({ service: node.name, step })),
  );
}

/** Keeps asking until the run pauses or ends, and then goes to where it is. */
async function follow(id: string, first: Promise<RunState>): Promise<void> {
  const current = (): Run | undefined => [useRuns.getState().run].find((run) => run?.id === id);
  const wasPaused = (current()?.state.visits.length ?? 0) > 0;
  try {
    let state = await first;
    for (; state.status === "running" && current(); state = await call("watchRun", { run: id }))
      update(id, { state });
    const run = current();
    const paused = state.status === "paused" ? state.visits.at(-1) : undefined;
    update(id, { state, shown: state.visits.length - (paused ? 1 : 0) });
    if (run && paused) await showStep(paused.service, paused.step);
    else if (run && wasPaused && location.hash.startsWith("#/build")) goTo("build", run.service);
  } catch (error) {
    update(id, { error: error as Error });
  }
}

function inputOf(service: string): Pick<RequestOf<"startRun">, "input" | "body"> {
  const { kind, form, document = "" } = runInputs.get(service) ?? recall<RunInput>(`input/${service}`) ?? {};
  if (kind !== "document") return { input: form ?? { record: [] } };
  const type = /^\s*[{[]/.test(document) ? "application/json" : "text/xml";
  return {
    input: { record: [] },
    body: { base64: base64Of(new TextEncoder().encode(document)), contentType: `${type}; charset=utf-8` },
  };
}

/** The inputs on the page, which may be too large for the browser to remember. */
export const runInputs = new Map<string, RunInput>();

async function start({ node: { name: service } }: Draft, stride: Stride): Promise<void> {
  commitField();
  const earlier = useRuns.getState().run;
  if (earlier && isLive(earlier)) call("stopRun", { run: earlier.id }).catch(() => {});
  await Promise.allSettled(allDrafts().map(({ node }) => synced(node.name)));
  const open = allDrafts();
  const stale = open.find((draft) =>
    editedFiles(draft).some(({ saved }) => draft.node.sources.includes(saved.path)),
  );
  if (stale)
    toast("warn", `${stale.node.name} runs as it was last saved`, "only flows and records can run unsaved");

  const id = [...crypto.getRandomValues(new Uint32Array(4))].join("-");
  const drafts = Object.fromEntries(
    open.filter(hasEditedDefinition).map(({ node, yaml }) => [node.name, yaml]),
  );
  const texts = new Map(open.map(({ node, yaml }) => [node.name, yaml]));
  useRuns.setState({
    run: { id, service, texts, shown: 0, state: { status: "running", visits: [], unrecorded: 0, ms: 0 } },
  });
  await follow(
    id,
    call("startRun", { run: id, service, drafts, stride, breakpoints: breakpoints(), ...inputOf(service) }),
  );
}

export async function setValue({ id }: Run, path: Path, value: JsonValue): Promise<void> {
  await call("setValue", { run: id, path, value });
  await queryClient.invalidateQueries({ queryKey: ["pipelinesAt"] });
}

/** `reveal` brings the view with the run into sight. */
export function runCommands(
  draft: Draft,
  run: Run | undefined,
  reveal = (): void => {},
): Record<"start" | "step" | "resume" | "over" | "into" | "out" | "stop", Command> {
  const canStart = draft.analysis.definition?.settings !== undefined;
  const starter = (stride: Stride): Command["run"] =>
    canStart &&
    (() => {
      reveal();
      showPanel("run");
      return start(draft, stride);
    });
  const live = isLive(run) ? run : undefined;
  const resumer = (stride: Stride): Command["run"] =>
    live?.state.status === "paused" &&
    (() => {
      update(live.id, { state: { ...live.state, status: "running" } });
      return follow(live.id, call("resumeRun", { run: live.id, stride, breakpoints: breakpoints() }));
    });
  return {
    start: { label: "Run", icon: Play, keys: "Mod+Enter", run: starter("continue") },
    step: { label: "Step through", icon: Footprints, run: draft.definition?.steps && starter("into") },
    resume: { label: "Continue", icon: StepForward, keys: "F8", run: resumer("continue") },
    over: { label: "Step over", icon: RedoDot, keys: "F6", run: resumer("over") },
    into: { label: "Step into", icon: ArrowDownToDot, keys: "F7", run: resumer("into") },
    out: { label: "Step out", icon: ArrowUpFromDot, keys: "Shift+F7", run: resumer("out") },
    stop: {
      label: "Stop",
      icon: Square,
      run: live && (() => follow(live.id, call("stopRun", { run: live.id }))),
    },
  };
}

// A run that is left paused would hold its connections until the engine gave up on it.
addEventListener("pagehide", () => {
  const { run } = useRuns.getState();
  if (run && isLive(run)) navigator.sendBeacon("api/stopRun", JSON.stringify({ run: run.id }));
});
