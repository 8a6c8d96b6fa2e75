import { win32 } from "node:path";
import {
  type DefinedService,
  defineService,
  type Frame,
  field,
  type InputOf,
  type Parameters,
  serviceError,
} from "@millrace/flow";
import { ByteStream, type PlainRecord } from "@millrace/values";
import type { FileEntryWithStats, SFTPWrapper, Stats } from "ssh2";
import { type Chunks, collect } from "../content.ts";
import { foldersCapability } from "../files/folders.ts";
import { uploadSource } from "../files/transfer.ts";
import { Logins } from "../network/logins.ts";
import { networkCapability } from "../network/network.ts";
import { group, optionalText } from "../parameters.ts";
import { accountBehind, accountInput, accountOf, serverInput, serverOf } from "./account.ts";
import type { SftpSession } from "./session.ts";

const logins = new Logins<SftpSession>("SFTP session");

const sessionKey = optionalText("From pub.client.sftp:login. Without it, the latest login.");
const replyOutput = {
  returnCode: field.string("0. Any other answer of the server fails the service."),
  returnMsg: field.string("`Success`."),
};
const success = { returnCode: "0", returnMsg: "Success" };
const folder = { path: field.string("The folder.") };
const files = field.string("A path, whose last part may have `*` and `?`.");
const mode = field.choice("What becomes of a file that exists.", ["overwrite", "append", "resume"], {
  default: "overwrite",
});
const owner = (comment: string) => field.integer(comment, { min: 0, max: 2 ** 32 - 1 });

interface Context {
  readonly session: SftpSession;
  readonly signal: AbortSignal;
  readonly caller: Frame;
}

function inSession<In extends Parameters>(
  spec: { name: string; summary: string; input: In; output?: Parameters },
  work: (input: InputOf<In>, context: Context) => Promise<unknown>,
): DefinedService {
  return defineService<Parameters, Parameters>({
    name: `pub.client.sftp:${spec.name}`,
    summary: spec.summary,
    input: { sessionKey, ...spec.input },
    output: { ...spec.output, ...replyOutput },
    async run(input, caller) {
      const { login: session } = logins.find(caller.execution, input.sessionKey as string | undefined);
      const context = { session, signal: caller.execution.cancellation.signal, caller };
      return { ...((await work(input as InputOf<In>, context)) as object), ...success } as never;
    },
  });
}

type Change = (sftp: SFTPWrapper, path: string, done: (error?: Error | null) => void) => void;

async function changeEach(
  { session, signal }: Context,
  path: string,
  change: Change,
  keeps: (stats: Stats) => boolean = () => true,
): Promise<void> {
  for (const one of await session.expand(path, signal, keeps)) {
    await session.ask(one, signal, (sftp, done) => change(sftp, one, (error) => done(error)));
  }
}

/** The protocol sets both at once. */
function changeOwner(context: Context, path: string, ids: { uid?: number; gid?: number }): Promise<void> {
  return changeEach(context, path, (sftp, one, done) =>
    sftp.stat(one, (error, old) =>
      error ? done(error) : sftp.chown(one, ids.uid ?? old.uid, ids.gid ?? old.gid, done),
    ),
  );
}

/** `2024-01-31 10:00:00 UTC` */
const timeText = (seconds: number): string =>
  `${new Date(seconds * 1000).toISOString().slice(0, 19).replace("T", " ")} UTC`;

function describe({ filename, longname, attrs }: FileEntryWithStats): PlainRecord {
  const rights = [..."rwxrwxrwx"].map((letter, index) => (attrs.mode & (0o400 >> index) ? letter : "-"));
  return {
    fileName: filename,
    fileSize: `${attrs.size}`,
    permissions: (attrs.isDirectory() ? "d" : attrs.isSymbolicLink() ? "l" : "-") + rights.join(""),
    lastAccessTime: timeText(attrs.atime),
    lastModifiedTime: timeText(attrs.mtime),
    uid: `${attrs.uid}`,
    gid: `${attrs.gid}`,
    longName: longname,
  };
}

async function* after(count: number, chunks: Chunks): AsyncGenerator<Uint8Array> {
  let left = count;
  for await (const chunk of chunks) {
    if (left < chunk.length) yield chunk.subarray(left);
    left = Math.max(left - chunk.length, 0);
  }
}

export const sftpServices = [
  defineService({
    name: "pub.client.sftp:login",
    summary: "Logs in to an SFTP server.",
    notes: "The session belongs to the caller's session, and is closed if the call that opened it fails.",
    input: {
      userAlias: optionalText("An alias, whose URL is in MILLRACE_SFTP_<ALIAS>."),
      reuseSession: field.boolean("Takes the caller's open session for that alias, if any.", {
        default: false,
      }),
      sftpConfigurationParameters: group("In place of an alias.", accountInput),
    },
    output: { sessionKey: field.string("For the other services."), ...replyOutput },
    examples: [{ input: { userAlias: "bank" }, error: "set MILLRACE_SFTP_BANK" }],
    async run({ userAlias, reuseSession, sftpConfigurationParameters }, caller) {
      const { execution } = caller;
      const open = logins
        .all(execution)
        .find(({ login }) => login.isOpen && login.options.alias === userAlias);
      if (userAlias && reuseSession && open) return { sessionKey: open.key, ...success };
      const account = await (userAlias
        ? accountBehind(userAlias, caller)
        : accountOf(sftpConfigurationParameters));
      const { SftpSession } = await import("./session.ts");
      const session = await SftpSession.open(
        caller.need(networkCapability),
        account,
        execution.cancellation.signal,
      );
      return { sessionKey: logins.add(caller, session), ...success };
    },
  }),
  defineService({
    name: "pub.client.sftp:logout",
    summary: "Ends an SFTP session.",
    input: { sessionKey },
    output: replyOutput,
    run(input, { execution }) {
      logins.close(execution, logins.find(execution, input.sessionKey).key);
      return success;
    },
  }),
  defineService({
    name: "pub.client.sftp.admin:getHostKey",
    summary: "Asks an SFTP server for its public key.",
    input: serverInput,
    output: {
      hostKeyBytes: field.bytes("The key."),
      fingerprint: field.string("As `ssh-keygen -l` prints it."),
    },
    async run(input, caller) {
      const { fetchHostKey, fingerprintOf } = await import("./connect.ts");
      const { signal } = caller.execution.cancellation;
      const hostKeyBytes = await fetchHostKey(caller.need(networkCapability), serverOf(input), signal);
      return { hostKeyBytes, fingerprint: fingerprintOf(hostKeyBytes) };
    },
  }),
  inSession(
    { name: "cd", summary: "Changes the working folder.", input: folder },
    ({ path }, { session, signal }) => session.enter(path, signal),
  ),
  inSession(
    { name: "pwd", summary: "Tells the working folder.", input: {}, output: folder },
    async (_, { session }) => ({ path: session.folder }),
  ),
  inSession(
    {
      name: "ls",
      summary: "Lists a folder, or the entries that fit a pattern, by name.",
      input: { path: optionalText("Without it, the working folder.") },
      output: {
        dirList: field.recordList(
          "fileName, fileSize, permissions, lastAccessTime, lastModifiedTime, uid, gid and longName.",
        ),
      },
    },
    async ({ path = "." }, { session, signal }) => ({
      dirList: (await session.list(path, signal)).map(describe),
    }),
  ),
  inSession(
    {
      name: "get",
      summary: "Fetches a file.",
      input: {
        remoteFile: field.string("The path on the server."),
        localFile: optionalText("Where to save it. Without this, it comes as a stream."),
        mode,
      },
      output: { contentStream: field.object("The file.", { optional: true }) },
    },
    async ({ remoteFile, localFile, mode }, { session, signal, caller }) => {
      if (!localFile) {
        // Read at once, because flows log out before they use the stream.
        const { maxTransferBytes } = caller.need(networkCapability);
        const bytes = await collect(session.read(remoteFile, 0, signal), remoteFile, maxTransferBytes);
        return { contentStream: new ByteStream(bytes) };
      }
      const folders = caller.need(foldersCapability);
      const start = mode === "resume" ? await folders.sizeOf(localFile).catch(() => 0) : 0;
      return folders.write(localFile, session.read(remoteFile, start, signal), {
        append: mode !== "overwrite",
      });
    },
  ),
  inSession(
    {
      name: "put",
      summary: "Sends a file.",
      input: {
        contentStream: field.object("A stream, bytes or text.", { optional: true }),
        localFile: optionalText("Without contentStream, the file to send."),
        remoteFile: optionalText("The path on the server. Without it, the local file's name."),
        mode,
      },
    },
    async ({ contentStream: content, localFile: file, remoteFile, mode }, { session, signal, caller }) => {
      const path = remoteFile ?? (file && win32.basename(file));
      if (!path) throw serviceError("Missing Parameter: remoteFile");
      const source = await uploadSource(caller, { content, file });
      const start = mode === "overwrite" ? 0 : await session.sizeOf(path, signal);
      await session.write(path, start, mode === "resume" ? after(start, source) : source, signal);
    },
  ),
  inSession({ name: "rm", summary: "Removes files.", input: { path: files } }, ({ path }, context) =>
    changeEach(
      context,
      path,
      (sftp, one, done) => sftp.unlink(one, done),
      (stats) => !stats.isDirectory(),
    ),
  ),
  inSession({ name: "mkdir", summary: "Makes a folder.", input: folder }, ({ path }, { session, signal }) =>
    session.ask(path, signal, (sftp, done) => sftp.mkdir(session.resolve(path), done)),
  ),
  inSession(
    { name: "rmdir", summary: "Removes empty folders.", input: { path: files } },
    ({ path }, context) =>
      changeEach(
        context,
        path,
        (sftp, one, done) => sftp.rmdir(one, done),
        (stats) => stats.isDirectory(),
      ),
  ),
  ...(["rename", "symlink"] as const).map((name) =>
    inSession(
      {
        name,
        summary:
          name === "rename" ? "Renames or moves a file or a folder." : "Makes newPath a link to oldPath.",
        input: { oldPath: field.string("The path that exists."), newPath: field.string("The path to make.") },
      },
      ({ oldPath, newPath }, { session, signal }) =>
        session.ask(oldPath, signal, (sftp, done) =>
          sftp[name](session.resolve(oldPath), session.resolve(newPath), done),
        ),
    ),
  ),
  inSession(
    {
      name: "chmod",
      summary: "Sets permissions.",
      input: { path: files, mode: field.string("In octal: `640`.") },
    },
    ({ path, mode }, context) => {
      if (!/^0?[0-7]{3,4}$/.test(mode))
        throw serviceError(`mode must be octal, such as 640, but is "${mode}"`);
      return changeEach(context, path, (sftp, one, done) => sftp.chmod(one, Number.parseInt(mode, 8), done));
    },
  ),
  inSession(
    { name: "chown", summary: "Sets the owner.", input: { path: files, uid: owner("The user's number.") } },
    ({ path, uid }, context) => changeOwner(context, path, { uid }),
  ),
  inSession(
    {
      name: "chgrp",
      summary: "Sets the group.",
      input: { path: files, groupId: owner("The group's number.") },
    },
    ({ path, groupId }, context) => changeOwner(context, path, { gid: groupId }),
  ),
];
