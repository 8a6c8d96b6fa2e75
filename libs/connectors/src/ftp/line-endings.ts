import type { Chunks } from "../content.ts";

/** Ends every line with `ending`, also where a chunk ends between CR and LF. */
export async function* withLineEnding(chunks: Chunks, ending: "\n" | "\r\n"): AsyncGenerator<Uint8Array> {
  let carried = "";
  for await (const chunk of chunks) {
    const text = carried + Buffer.from(chunk).toString("latin1");
    carried = text.endsWith("\r") ? "\r" : "";
    yield Buffer.from(text.slice(0, text.length - carried.length).replace(/\r?\n/g, ending), "latin1");
  }
  if (carried) yield Buffer.from(carried);
}
