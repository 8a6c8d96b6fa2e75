import { type Frame, serviceError } from "@millrace/flow";
import type { Value } from "@millrace/values";
import { type Chunks, chunksOf } from "../content.ts";
import { foldersCapability } from "./folders.ts";
import { readPackaged } from "./read-file.ts";

/** What a flow uploads: its content, or else a local file, which must be there before anything is sent. */
export async function uploadSource(
  caller: Frame,
  {
    content,
    file,
    encoding,
  }: { content?: Value | undefined; file?: string | undefined; encoding?: string | undefined },
): Promise<Chunks> {
  if (content !== undefined) return chunksOf(content, "the content", encoding);
  if (!file) throw serviceError("Missing Parameter: the content, or a local file");
  const packaged = readPackaged(caller, file);
  if (packaged) return [packaged];
  const folders = caller.need(foldersCapability);
  await (await folders.open(file)).close();
  return folders.read(file);
}
