import type { Visit } from "@millrace/authoring/api";
import { type ReactNode, useState } from "react";
import { useCall } from "../api/use-call.ts";
import { showStep } from "../flow/step-commands.ts";
import { Button, Tabs } from "../ui/controls.tsx";
import { Facts } from "../ui/page.tsx";
import { ErrorNote, Loaded, Loading } from "../ui/states.tsx";
import { ValueTree } from "../values/value-tree.tsx";
import { isLive, outcomeOf, type Run, setValue } from "./runs.ts";

/** The pipeline at the place in the trace that is shown. */
export function Moment({ run }: { run: Run }): ReactNode {
  const visit = run.state.visits[run.shown];
  return (
    <section className="pane" aria-label="Pipeline of the run">
      {visit ? (
        <AtStep run={run} visit={visit} />
      ) : isLive(run) ? (
        <Loading />
      ) : (
        <Outcome key={run.id} run={run} />
      )}
    </section>
  );
}

function AtStep({ run, visit }: { run: Run; visit: Visit }): ReactNode {
  const [half, setHalf] = useState<"before" | "after">("after");
  const hasEnded = visit.ms !== undefined;
  const isPausedHere =
    isLive(run) && run.state.status === "paused" && run.shown === run.state.visits.length - 1;
  // Whether the step has ended is part of the request, so that the reply from before then is not used again.
  const request = { run: run.id, visit: run.shown, hasEnded };
  const pipelines = useCall("pipelinesAt", request, { isConstant: true, isSmooth: true });
  return (
    <>
      <header className="heading">
        <h3>Pipeline {hasEnded && half === "after" ? "after" : "before"} the step</h3>
        {isPausedHere && <small className="clipped">Values can be changed</small>}
        {hasEnded && (
          <Tabs
            isSegmented
            label="Moment"
            value={half}
            options={{ before: "Before", after: "After" }}
            onChange={setHalf}
          />
        )}
      </header>
      <ErrorNote error={visit.failure === undefined ? undefined : { message: visit.failure }} />
      <Loaded query={pipelines}>
        {({ before, after }) =>
          after && half === "after" ? (
            <ValueTree label="Variables" value={after} before={before} />
          ) : (
            <ValueTree
              label="Variables"
              value={before}
              onSet={isPausedHere ? (path, value) => setValue(run, path, value) : undefined}
            />
          )
        }
      </Loaded>
    </>
  );
}

function Outcome({ run: { state } }: { run: Run }): ReactNode {
  const { output, response, problem } = state;
  const [part, setPart] = useState<"pipeline" | "response">("pipeline");
  const { service, step } = problem ?? {};
  return (
    <>
      <header className="heading">
        <h3>{outcomeOf(state)}</h3>
        {response && (
          <Tabs
            isSegmented
            label="Part"
            value={part}
            options={{ pipeline: "Pipeline", response: "Response" }}
            onChange={setPart}
          />
        )}
      </header>
      {problem && (
        <div className="scroller">
          <ErrorNote error={problem} />
          <Facts
            facts={{
              Type: problem.errorType,
              In: service,
              At: problem.at && `line ${problem.at.line}, column ${problem.at.column}`,
              Step: service && step && (
                <Button onClick={() => showStep(service, step)}>Go to {problem.operation}</Button>
              ),
            }}
          />
        </div>
      )}
      {response && part === "response" ? (
        <pre className="text-block scroller">{response.body}</pre>
      ) : (
        output && <ValueTree label="Variables" value={output} />
      )}
    </>
  );
}
