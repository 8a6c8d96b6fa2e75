import { adapterService, connectorSettings, openConnectors, webtapService } from "@millrace/connectors";
import type { Holdings, Worker } from "@millrace/contracts";
import { Capabilities } from "@millrace/flow";
import { hostSettings, openHosts } from "@millrace/hosts";
import type { SettingsOf } from "@millrace/platform";
import { ServiceWorker, workerSettings } from "@millrace/worker";
import { closing, type Surroundings } from "./surroundings.ts";

export const wholeWorkerSettings = { ...workerSettings, ...connectorSettings, ...hostSettings };

export interface WholeWorker extends Worker {
  readonly holdings: Holdings;
}

/** The worker with its connectors, and a runner for each kind of coded service. */
export async function startWorker(
  settings: SettingsOf<typeof wholeWorkerSettings>,
  surroundings: Surroundings,
): Promise<WholeWorker & AsyncDisposable> {
  await using opened = new AsyncDisposableStack();
  const capabilities = new Capabilities(surroundings.capabilities);
  opened.use(openConnectors(settings, capabilities, surroundings.log, process.env));
  const hosts = opened.use(openHosts(settings, surroundings.log));
  const runners = { ...hosts.runners, adapter: adapterService, webtap: webtapService };
  const worker = opened.use(new ServiceWorker(settings, { ...surroundings, capabilities, runners }));
  return closing<WholeWorker>(opened.move(), {
    holdings: worker.holdings,
    run: (call, options) => worker.run(call, options),
    endCall: (ending) => worker.endCall(ending),
    sessionRecord: (request, options) => worker.sessionRecord(request, options),
  });
}
