import { type Caller, Capability, type Transport } from "@millrace/flow";
import type { DataRecord } from "@millrace/values";
import type { CallOptions } from "./call.ts";
import type { Body } from "./engine.ts";

export interface Page {
  readonly status?: number;
  readonly contentType: string;
  readonly body: string | Uint8Array;
  readonly headers?: readonly (readonly [name: string, value: string])[];
}

export interface TemplateRequest {
  /** Text, or a file in a package's templates folder. */
  readonly template: { readonly text: string } | { readonly package?: string; readonly file: string };
  readonly pipeline: DataRecord;
  readonly caller: Caller;
  readonly catalogId?: string;
}

export interface PageRequest {
  readonly package: string;
  /** Under the package's pub folder, decoded. */
  readonly path: string;
  readonly query?: string;
  readonly body?: Body;
  readonly caller: Caller;
  readonly transport?: Transport;
}

export interface Renderer {
  renderTemplate(request: TemplateRequest, options?: CallOptions): Promise<Page & { readonly body: string }>;
  /** A static file or a DSP page. */
  servePage(request: PageRequest, options?: CallOptions): Promise<Page>;
}

export const rendererCapability = new Capability<Renderer>("the renderer");
