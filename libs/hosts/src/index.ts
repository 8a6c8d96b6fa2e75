import { type Log, lazy } from "@millrace/core";
import type { Service } from "@millrace/flow";
import type { Catalog, CodedNode } from "@millrace/packages";
import { PackageFolders } from "./package-folders.ts";
import type { HostSettings } from "./settings.ts";

export * from "./settings.ts";

type Runner = (node: CodedNode, catalog: Catalog) => Service;

interface Host extends AsyncDisposable {
  runnerOf(node: CodedNode, catalog: Catalog): Service["run"];
}

export interface Hosts extends AsyncDisposable {
  readonly runners: { readonly java: Runner; readonly program: Runner };
}

/** Runs services in other languages. Nothing is loaded or started until one is called. */
export function openHosts(settings: HostSettings, log: Log): Hosts {
  const opened = new AsyncDisposableStack();
  const folders = opened.use(new PackageFolders());

  const runnerFor = (open: () => Promise<Host>): Runner => {
    const host = lazy(async () => opened.use(await open()));
    return (node, catalog) => {
      let run: Service["run"] | undefined;
      return {
        name: node.name,
        signature: catalog.signatureOf(node),
        run(pipeline, caller) {
          if (run) return run(pipeline, caller);
          return host().then((ready) => {
            run ??= ready.runnerOf(node, catalog);
            return run(pipeline, caller);
          });
        },
      };
    };
  };

  return {
    runners: {
      java: runnerFor(async () => new (await import("./java/host.ts")).JavaHost(settings, folders, log)),
      program: runnerFor(
        async () => new (await import("./program/host.ts")).ProgramHost(settings, folders, log),
      ),
    },
    [Symbol.asyncDispose]: () => opened.disposeAsync(),
  };
}
