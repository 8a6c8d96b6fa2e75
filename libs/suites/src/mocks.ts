import { didYouMean, problemError } from "@millrace/core";
import type { Interceptor } from "@millrace/flow";
import { deepCopy } from "@millrace/values";
import { differences } from "./differences.ts";
import type { Plan } from "./model.ts";

export interface Mocking {
  readonly interceptor: Interceptor;
  /** What was wrong with the calls. They are not thrown, since a flow could catch them. */
  faults(): string[];
}

export function mocking({ mocks, calls = new Map() }: Plan): Mocking {
  const counts = new Map<string, number>();
  const wrongInputs: string[] = [];
  const interceptor: Interceptor = ({ service: { name }, pipeline, caller }, proceed) => {
    const earlier = counts.get(name) ?? 0;
    const answers = mocks?.get(name);
    const answer = answers?.[earlier] ?? answers?.at(-1);
    // A stand-in may call the service that it stands for.
    if (answer?.service && caller.callStack().some(({ service }) => service === answer.service))
      return proceed();
    counts.set(name, earlier + 1);
    if (!answer) return proceed();
    const { input, output, error, service } = answer;
    if (input)
      wrongInputs.push(
        ...differences(input, pipeline, { byText: true }).map(
          (text) => `call ${earlier + 1} of ${name}: ${text}`,
        ),
      );
    if (error)
      throw problemError("SERVICE_FAILED", error.message, {
        errorType: "com.wm.app.b2b.server.ServiceException",
        ...error,
      });
    if (output) pipeline.merge(deepCopy(output));
    return service === undefined ? undefined : caller.invoke(service, pipeline);
  };

  const wrongCount = ([name, wanted]: [string, number | "at least once"]): string[] => {
    const count = counts.get(name) ?? 0;
    if (wanted === "at least once" ? count > 0 : count === wanted) return [];
    if (wanted !== "at least once")
      return [`${name}: expected ${wanted} ${wanted === 1 ? "call" : "calls"}, but got ${count}`];
    const hint = didYouMean(name, counts.keys()) ?? `if that is meant, say calls: {${name}: 0}`;
    return [`${name} is mocked, but was never called\n  hint: ${hint}`];
  };
  return { interceptor, faults: () => [...wrongInputs, ...[...calls].flatMap(wrongCount)] };
}
