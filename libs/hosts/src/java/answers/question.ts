import { catalogCapability } from "@millrace/contracts";
import type { MaybePromise } from "@millrace/core";
import type { Environment } from "@millrace/flow";
import type { Catalog, Package } from "@millrace/packages";
import type { Plain } from "@millrace/values";
import type { PackageFolders } from "../../package-folders.ts";
import type { Question } from "../bridge.ts";
import type { PackageCode } from "../code/package-code.ts";
import type { Jvm } from "../jvm.ts";

export interface Context extends Question {
  readonly environment: Environment;
  readonly host: {
    readonly tell: Jvm["tell"];
    readonly folders: PackageFolders;
    /** The call is one of the startup services that the engine runs. */
    readonly isStartingUp: boolean;
    codeOf(owner: Package, catalog: Catalog): Promise<PackageCode>;
  };
}

/** By topic. Our own Java code is the only caller, so each may declare the arguments that it is sent. */
export type Answers = Readonly<
  Record<string, (context: Context, ...items: never[]) => MaybePromise<Plain | undefined>>
>;

export function catalogOf({ environment }: Context): Catalog {
  return environment.capabilities.need(catalogCapability);
}
