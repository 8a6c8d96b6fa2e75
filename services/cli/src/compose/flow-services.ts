import {
  engineCapability,
  memoryStorage,
  rendererCapability,
  storageCapability,
  type Worker,
} from "@millrace/contracts";
import { engineSettings, FlowEngine } from "@millrace/engine";
import { Capabilities } from "@millrace/flow";
import type { SettingsOf } from "@millrace/platform";
import { rendererSettings, TemplateRenderer } from "@millrace/renderer";
import { closing, type Surroundings } from "./surroundings.ts";
import { startWorker, wholeWorkerSettings } from "./worker.ts";

export const flowServiceSettings = { ...engineSettings, ...wholeWorkerSettings, ...rendererSettings };

export type FlowServiceSettings = SettingsOf<typeof flowServiceSettings>;

export interface FlowServices extends AsyncDisposable {
  readonly engine: FlowEngine;
  readonly renderer: TemplateRenderer;
}

/** The engine, the same in a server and without one. */
export async function startEngine(
  settings: FlowServiceSettings,
  surroundings: Surroundings,
  worker: Worker,
): Promise<FlowEngine> {
  return new FlowEngine(settings, { ...surroundings, worker });
}

/** The three services that it takes to run a flow, calling each other directly. A server wires its own. */
export async function startFlowServices(
  settings: FlowServiceSettings,
  surroundings: Surroundings,
): Promise<FlowServices> {
  await using opened = new AsyncDisposableStack();
  const capabilities = new Capabilities(surroundings.capabilities);
  const worker = opened.use(await startWorker(settings, { ...surroundings, capabilities }));
  const engine = opened.use(await startEngine(settings, { ...surroundings, capabilities }, worker));
  const renderer = new TemplateRenderer(settings, { ...surroundings, engine });
  capabilities
    .provide(engineCapability, engine)
    .provide(rendererCapability, renderer)
    .provide(storageCapability, memoryStorage());
  return closing(opened.move(), { engine, renderer });
}
