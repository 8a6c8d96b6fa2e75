import { posix } from "node:path";
import { requireService } from "@millrace/contracts";
import { compilePattern } from "@millrace/core";
import { sendFile } from "./data-connection.ts";
import { Refusal, type Reply } from "./replies.ts";
import type { Handler, Session } from "./session.ts";
import type { SessionFile } from "./session-files.ts";
import { submit } from "./submit.ts";

/** A folder has no content. */
type Entry = Pick<SessionFile, "name"> & Partial<SessionFile>;

function changeFolder(session: Session, written: string): Reply {
  const { folders, context } = session;
  const folder = session.resolve(written);
  const service = folders.serviceAt(folder);
  if (!folders.has(folder)) {
    if (service) requireService(context.access, context.catalog.current, session.requireCaller(), service);
    return [550, `${folder} holds no service that you may run`];
  }
  session.folder = folder;
  return [250, `The folder is ${folder}`];
}

function fileAt(session: Session, written: string): SessionFile {
  const file = session.files.get(session.resolve(written));
  if (file) return file;
  throw new Refusal(550, `There is no file ${written}; files last only as long as their connection`);
}

async function send(session: Session, content: Uint8Array): Promise<Reply> {
  await session.transfer((route, bounds) => sendFile(route, bounds, content));
  return [226, "Sent"];
}

/** What a folder holds, or the files that a name with `*` and `?` stands for. */
function entriesAt(session: Session, argument: string): Entry[] {
  const { folders, files } = session;
  const path = session.resolve(argument.replace(/^(?:-\w+(?: |$))+/, ""));
  const entriesIn = (folder: string): Entry[] => [
    ...[...folders.children(folder)].sort().map((name) => ({ name })),
    ...files.in(folder),
  ];
  if (folders.has(path)) return entriesIn(path);
  const { dir, base } = posix.parse(path);
  const source = base.replace(/[^\p{L}\p{N}]/gu, (sign) => ({ "*": ".*", "?": "." })[sign] ?? `\\${sign}`);
  const pattern = compilePattern(source, { whole: true });
  const found = entriesIn(dir).filter(({ name }) => pattern.test(name));
  if (found.length === 0 && !/[*?]/.test(base)) throw new Refusal(550, `There is nothing at ${path}`);
  return found;
}

function listing(format: (entry: Entry) => string): Handler {
  return (session, argument) => {
    const lines = entriesAt(session, argument).map((entry) => `${format(entry)}\r\n`);
    return send(session, Buffer.from(lines.join("")));
  };
}

/** As `ls -l` writes it, which is what clients parse. */
function longLine({ name, content, modified = new Date() }: Entry): string {
  const [, day, month, , time = ""] = modified.toUTCString().split(" ");
  const size = String(content?.length ?? 0).padStart(10);
  const mode = content ? "-rw-------" : "drwx------";
  return `${mode} 1 millrace millrace ${size} ${month} ${day} ${time.slice(0, 5)} ${name}`;
}

const workingFolder: Handler = ({ folder }) => [257, `"${folder.replaceAll('"', '""')}" is the folder`];

export const fileCommands: Readonly<Record<string, Handler>> = {
  PWD: workingFolder,
  XPWD: workingFolder,
  CWD: changeFolder,
  CDUP: (session) => changeFolder(session, ".."),
  LIST: listing(longLine),
  NLST: listing(({ name }) => name),
  STOR: submit,
  RETR: (session, name) => send(session, fileAt(session, name).content),
  SIZE: (session, name) => [213, `${fileAt(session, name).content.length}`],
  MDTM: (session, name) => [
    213,
    fileAt(session, name)
      .modified.toISOString()
      .replace(/\..*|\D/g, ""),
  ],
  DELE(session, name) {
    fileAt(session, name);
    session.files.delete(session.resolve(name));
    return [250, "Deleted"];
  },
};
