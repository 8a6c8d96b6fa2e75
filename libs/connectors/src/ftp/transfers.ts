import { posix, win32 } from "node:path";
import { type Frame, serviceError } from "@millrace/flow";
import type { Value } from "@millrace/values";
import { collect } from "../content.ts";
import { foldersCapability } from "../files/folders.ts";
import { filesIn } from "../files/read-file.ts";
import { uploadSource } from "../files/transfer.ts";
import { networkCapability } from "../network/network.ts";
import { fitsWildcard } from "../wildcard.ts";
import { withLineEnding } from "./line-endings.ts";
import type { FtpSession, TransferMode } from "./session.ts";

interface FileTransfer {
  readonly transfermode: TransferMode;
  readonly remotefile?: string | undefined;
  readonly localfile?: string | undefined;
}

interface Download extends FileTransfer {
  readonly cleanlinefeeds?: boolean | undefined;
}

interface Upload extends FileTransfer {
  readonly content?: Value | undefined;
  readonly putunique?: boolean;
  readonly append?: boolean;
}

interface Several {
  readonly transfermode: TransferMode;
  readonly localdir: string | undefined;
  readonly localdirpath: string | undefined;
  readonly filenamepattern: string | undefined;
}

/** Returns the content, unless it went to a local file. */
export async function getFile(
  session: FtpSession,
  request: Download,
  caller: Frame,
): Promise<Uint8Array | undefined> {
  const { transfermode, remotefile, localfile, cleanlinefeeds = true } = request;
  if (!remotefile) throw serviceError("Missing Parameter: remotefile");
  const sent = session.download(`RETR ${remotefile}`, transfermode);
  const chunks = transfermode === "ascii" && cleanlinefeeds ? withLineEnding(sent, "\n") : sent;
  if (!localfile) return collect(chunks, remotefile, caller.need(networkCapability).maxTransferBytes);
  await caller.need(foldersCapability).write(localfile, chunks);
  return undefined;
}

export async function putFile(session: FtpSession, request: Upload, caller: Frame): Promise<void> {
  const { transfermode, content, localfile: file, putunique, append } = request;
  const name = request.remotefile ?? (file && win32.basename(file));
  if (!name && !putunique) throw serviceError("Missing Parameter: remotefile");
  const source = await uploadSource(caller, { content, file, encoding: session.options.encoding });
  const command = `${append ? "APPE" : putunique ? "STOU" : "STOR"}${name ? ` ${name}` : ""}`;
  await session.upload(
    command,
    transfermode,
    transfermode === "ascii" ? withLineEnding(source, "\r\n") : source,
  );
}

const folderOf = ({ localdir, localdirpath }: Several): string => localdir ?? localdirpath ?? ".";

/** Only the last part of a name is used, so the server cannot choose where a file goes. */
export function getFiles(session: FtpSession, request: Several, caller: Frame): Promise<string[]> {
  return session.eachFile(request.filenamepattern ?? "*", (remotefile) => {
    const localfile = posix.join(folderOf(request), win32.basename(remotefile));
    return getFile(session, { transfermode: request.transfermode, remotefile, localfile }, caller);
  });
}

export async function putFiles(
  session: FtpSession,
  request: Several & { readonly putunique: boolean },
  caller: Frame,
): Promise<string[]> {
  const { transfermode, putunique, filenamepattern = "*" } = request;
  const names = (await filesIn(caller, folderOf(request))).filter((name) =>
    fitsWildcard(filenamepattern, name),
  );
  for (const remotefile of names) {
    const localfile = posix.join(folderOf(request), remotefile);
    await putFile(session, { transfermode, putunique, remotefile, localfile }, caller);
  }
  return names;
}
