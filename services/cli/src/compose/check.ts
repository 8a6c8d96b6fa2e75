import { type Abilities, type CheckOptions, type CheckReport, checkCatalog, unserved } from "@millrace/check";
import { inspectAdapterService } from "@millrace/connectors/inspector";
import { inspectWebtapService } from "@millrace/connectors/webtap-inspector";
import { builtinServices } from "@millrace/engine";
import { toolchainSettings } from "@millrace/hosts";
import { javaInspector, programInspector } from "@millrace/hosts/inspectors";
import { type Catalog, textsIn } from "@millrace/packages";
import { readSettings } from "@millrace/platform";

/** What this build can run. A kind of service has an inspector here if, and only if, it has a runner. */
export function abilities(): Abilities {
  return {
    builtins: builtinServices,
    inspectors: {
      adapter: inspectAdapterService,
      java: javaInspector(readSettings(toolchainSettings, process.env)),
      program: programInspector,
      webtap: inspectWebtapService,
      typescript: ({ definition }) => ({ calls: textsIn(definition, "calls") }),
    },
    otherInspectors: {
      webServiceDescriptor: unserved("SOAP web services"),
      "webMethods/WebSocket": unserved("WebSocket endpoints"),
      AdapterRuntimeNotification: unserved("adapter notifications"),
    },
  };
}

export function checkHere(catalog: Catalog, onProgress?: CheckOptions["onProgress"]): Promise<CheckReport> {
  return checkCatalog(catalog, { ...abilities(), onProgress });
}
