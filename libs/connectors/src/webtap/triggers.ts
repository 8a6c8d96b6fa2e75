import { type Frame, field, type InputOf, serviceError } from "@millrace/flow";
import { webtapControl } from "@millrace/packages";
import { DataRecord, deepCopy, valuesEqual } from "@millrace/values";
import type { Stage, Tap } from "./definition.ts";
import type { SiteAnswer } from "./site.ts";

export type Control = InputOf<typeof webtapControl>;

const controlRecord = field.recordOf("", webtapControl);

/** Runs the hooks and rules of one request. Their services share a pipeline, from first to last. */
export class Triggers {
  readonly #tap: Tap;
  readonly #frame: Frame;
  readonly #pipeline: DataRecord;
  readonly #asked: { readonly url: string; readonly data: DataRecord };

  constructor(tap: Tap, frame: Frame, url: URL, data: DataRecord, mapJavascript: boolean) {
    const control = { reqUrl: url.href, mapImages: true, mapPage: true, mapJavascript, skipRules: false };
    const WebtapData = deepCopy(data);
    if (!data.has("reqUrl")) WebtapData.set("reqUrl", url.href);
    this.#tap = tap;
    this.#frame = frame;
    this.#asked = { url: url.href, data };
    this.#pipeline = DataRecord.of({ WebtapData, WebtapControl: controlRecord.write(control) });
  }

  get control(): Control {
    const record = this.#pipeline.get("WebtapControl");
    if (record) return controlRecord.read(record, "WebtapControl");
    throw serviceError(`a service of ${this.#tap.name} has dropped WebtapControl`);
  }

  /** Whether a service has given something to return in place of the page. */
  get isAnswered(): boolean {
    const { rspVals, rspTxt } = this.control;
    return rspVals !== undefined || rspTxt !== undefined;
  }

  /** The arguments to send, if a service has changed them. */
  get changedArguments(): DataRecord | undefined {
    const data = deepCopy(this.#pipeline.getRecord("WebtapData") ?? this.#asked.data);
    if (!this.#asked.data.has("reqUrl")) data.delete("reqUrl");
    return this.control.reqVals ?? (valuesEqual(data, this.#asked.data) ? undefined : data);
  }

  before(): Promise<void> {
    return this.#run("before");
  }

  after({ status, contentType, decoded }: SiteAnswer, redirectedTo: string | undefined): Promise<void> {
    this.#pipeline.set(
      "WebtapPage",
      DataRecord.of({ status: `${status}`, contentType, text: decoded?.text }),
    );
    if (redirectedTo) this.#pipeline.getRecord("WebtapControl")?.set("rspUrl", redirectedTo);
    return this.#run("after");
  }

  /** Rules are matched with what the browser asked for, so a rerouted request keeps its after services. */
  async #run(stage: Stage): Promise<void> {
    const { hooks, rules } = this.#tap;
    const { url, data } = this.#asked;
    if (hooks[stage]) await this.#frame.invoke(hooks[stage], this.#pipeline);
    for (const rule of rules) {
      if (this.isAnswered || this.control.skipRules) return;
      if (rule[stage] && rule.fits(url, data)) await this.#frame.invoke(rule[stage], this.#pipeline);
    }
  }
}
