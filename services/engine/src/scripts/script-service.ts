import { limitExceeded, messageOf, ProblemError, problemError } from "@millrace/core";
import { dialects, Frame, type Service, type Signature } from "@millrace/flow";
import { type CodedNode, type Package, scriptFileOf } from "@millrace/packages";
import type { ScriptService } from "@millrace/sdk";
import { PackageModules } from "./modules.ts";

/** A package's TypeScript service. Its module is loaded by the first call. */
export function scriptService(node: CodedNode, signature: Signature, source: Package): Service {
  const owner = { name: node.name, package: node.package, dialect: dialects.modern };
  let script: ScriptService | undefined;

  return {
    name: node.name,
    signature,
    run(pipeline, caller) {
      const { execution } = caller;
      const { callDepth } = execution.environment.limits;
      if (execution.cancellation.reason) throw execution.cancellation.reason;
      if (caller.depth >= callDepth) throw limitExceeded("callDepth", callDepth);
      script ??= exportedService(source, scriptFileOf(node));
      const frame = new Frame(execution, owner, caller);
      try {
        const pending = script.run(pipeline, frame);
        if (pending instanceof Promise) return pending.catch((error: unknown) => fail(error, frame));
      } catch (error) {
        fail(error, frame);
      }
    },
  };
}

function exportedService(source: Package, file: string): ScriptService {
  const { default: exported } = PackageModules.of(source).load(file) as { default?: Partial<ScriptService> };
  if (exported?.signature && exported.run) return exported as ScriptService;
  throw problemError("INVALID_DEFINITION", `${source.name}/${file} does not export a service`, {
    hint: "write `export default defineService({ ... })`",
  });
}

/** Whatever a script throws is that service's failure, which a flow can catch, and no bug of the server's. */
function fail(cause: unknown, { owner, execution }: Frame): never {
  if (cause instanceof ProblemError) throw cause;
  execution.environment.log.debug({ service: owner.name, err: cause }, messageOf(cause));
  const errorType = cause instanceof Error ? cause.name : "Error";
  throw problemError("SERVICE_FAILED", messageOf(cause), { errorType, cause });
}
