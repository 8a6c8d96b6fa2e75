import { Capability } from "@millrace/flow";
import type { Registry } from "./registry.ts";

/** What the built-ins that administer the server work on. */
export interface RunningServer {
  /** The port that clients call. */
  readonly port: number;
  readonly registry: Registry;
  /** Catches up with the registry, so that the next call here sees a change. */
  refresh(): Promise<void>;
}

export const serverCapability = new Capability<RunningServer>("a running server (`millrace serve`)");
