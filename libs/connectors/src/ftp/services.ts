import {
  type DefinedService,
  defineService,
  type Frame,
  field,
  type InputOf,
  type OutputOf,
  type Parameters,
  type ServiceSpec,
  serviceError,
} from "@millrace/flow";
import { ByteStream } from "@millrace/values";
import { Logins } from "../network/logins.ts";
import { optionalText } from "../parameters.ts";
import { logIn, loginInput, putunique, replyOf, replyOutput, transfermode } from "./parameters.ts";
import type { FtpSession } from "./session.ts";
import { getFile, getFiles, putFile, putFiles } from "./transfers.ts";

const logins = new Logins<FtpSession>("FTP session");

const optional = { optional: true } as const;
const sessionkey = optionalText("From pub.client.ftp:login. Without it, the latest login.");
const dirpath = field.string("The folder on the server.");
const filenamepattern = optionalText("Which files: `*` stands for any text and `?` for one character.");
const orderby = field.choice("`timestamp` asks the server to sort by time.", ["none", "timestamp"], {
  default: "none",
});
const dirlist = field.stringList("The names.");
const filenames = field.stringList("The files that were transferred.");
const cleanlinefeeds = field.boolean("In ascii mode, whether CR LF becomes LF.", { default: true });
const encoding = optionalText("Has no effect: the file's bytes are never converted to another charset.");
const upload = {
  transfermode,
  content: field.object("Text, bytes or a stream.", optional),
  localfile: optionalText("Without content, the file to send."),
  remotefile: optionalText("The name on the server. Without it, the local file's."),
};
const several = {
  transfermode,
  localdir: optionalText("The local folder. Without it, the first file folder."),
  localdirpath: optionalText("The same, as the 3.0 guide names it."),
  filenamepattern,
};

/** A service that works in an open session, and adds the server's last reply to its outputs. */
function inSession<In extends Parameters, Out extends Parameters>(
  spec: Omit<ServiceSpec<In, Out>, "run">,
  work: (session: FtpSession, input: InputOf<In>, caller: Frame) => Promise<OutputOf<Out>>,
): DefinedService {
  return defineService<Parameters, Parameters>({
    ...spec,
    name: `pub.client.ftp:${spec.name}`,
    input: { sessionkey, ...spec.input },
    output: { ...spec.output, ...replyOutput },
    run(input, caller) {
      const { login } = logins.find(caller.execution, input.sessionkey as string | undefined);
      return login.run(caller.execution.cancellation.signal, async () => ({
        ...((await work(login, input as InputOf<In>, caller)) as object),
        ...replyOf(login),
      })) as never;
    },
  });
}

const list = (session: FtpSession, input: { filenamepattern?: string | undefined; orderby: string }) =>
  session.names(input.filenamepattern, input.orderby === "timestamp" ? "-t" : "");

const remove = async (session: FtpSession, pattern: string): Promise<void> =>
  void (await session.eachFile(pattern, (name) => session.send(`DELE ${name}`)));

const oneShot = defineService({
  name: "pub.client:ftp",
  summary: "Logs in to an FTP server, lists, gets or puts once, and logs out.",
  input: {
    ...loginInput,
    command: field.choice("What to do.", ["ls", "get", "put"]),
    dirpath: optionalText("The folder on the server."),
    ...upload,
    localfile: optionalText("The file to send, or to save to."),
    putunique,
    cleanlinefeeds,
  },
  output: {
    dirlist: field.stringList("After ls, the names.", optional),
    content: field.bytes("After a get without localfile, the file.", optional),
    ...replyOutput,
  },
  async run(input, caller) {
    const { signal } = caller.execution.cancellation;
    const session = await logIn(input, caller);
    try {
      return await session.run(signal, async () => {
        if (input.dirpath) await session.send(`CWD ${input.dirpath}`);
        const dirlist = input.command === "ls" ? await session.names() : undefined;
        const content = input.command === "get" ? await getFile(session, input, caller) : undefined;
        if (input.command === "put") await putFile(session, input, caller);
        return { dirlist, content, ...replyOf(session) };
      });
    } finally {
      await session.quit(signal);
    }
  },
});

export const ftpServices = [
  oneShot,
  defineService({
    name: "pub.client.ftp:login",
    summary: "Logs in to an FTP server.",
    notes: "The session belongs to the caller's session, and is closed if the call that opened it fails.",
    input: loginInput,
    output: { sessionkey: field.string("For the other services."), ...replyOutput },
    async run(input, caller) {
      const session = await logIn(input, caller);
      return { sessionkey: logins.add(caller, session), ...replyOf(session) };
    },
  }),
  defineService({
    name: "pub.client.ftp:logout",
    summary: "Ends an FTP session.",
    notes: "It also succeeds when the connection has been lost.",
    input: { sessionkey },
    output: replyOutput,
    examples: [{ input: {}, error: "there is no FTP session" }],
    async run({ sessionkey }, { execution }, pipeline) {
      const { key, login } = logins.find(execution, sessionkey);
      await login.quit(execution.cancellation.signal);
      logins.close(execution, key);
      if (pipeline.get("sessionkey") === key) pipeline.delete("sessionkey");
      return replyOf(login);
    },
  }),
  defineService({
    name: "pub.client.ftp:sessioninfo",
    summary: "Lists the caller's own FTP sessions.",
    input: {},
    output: {
      sessioninfo: field.recordList(
        "serverhost, serverport, dataport, username, account, transfertype and encoding.",
      ),
    },
    examples: [{ input: {}, output: { sessioninfo: [] } }],
    run: (_, { execution }) => ({
      sessioninfo: logins.all(execution).map(({ login: { options } }) => ({
        serverhost: options.host,
        serverport: `${options.port}`,
        dataport: `${options.dataPort ?? 0}`,
        username: options.user,
        account: options.account,
        transfertype: options.transferType,
        encoding: options.encoding,
      })),
    }),
  }),
  inSession(
    { name: "cd", summary: "Changes the working folder.", input: { dirpath }, output: {} },
    async (session, input) => void (await session.send(`CWD ${input.dirpath}`)),
  ),
  inSession(
    { name: "ls", summary: "Lists names.", input: { filenamepattern, orderby }, output: { dirlist } },
    async (session, input) => ({ dirlist: await list(session, input) }),
  ),
  inSession(
    {
      name: "cdls",
      summary: "Changes the working folder, and lists the names in it.",
      input: { dirpath, filenamepattern, orderby },
      output: { dirlist },
    },
    async (session, input) => {
      await session.send(`CWD ${input.dirpath}`);
      return { dirlist: await list(session, input) };
    },
  ),
  inSession(
    {
      name: "dir",
      summary: "Lists files with their sizes and times, as the server words it.",
      input: { filenamepattern },
      output: { dirlist: field.stringList("A line for each.") },
    },
    async (session, input) => ({
      dirlist: await session.lines(`LIST ${input.filenamepattern ?? ""}`.trim()),
    }),
  ),
  inSession(
    {
      name: "get",
      summary: "Fetches a file.",
      notes: "A local file is replaced only once the whole transfer has been confirmed.",
      input: {
        transfermode,
        remotefile: field.string("The name on the server."),
        localfile: optionalText("Where to save it. Without this, it comes as an output."),
        largefilethreshold: field.integer(
          "A file of more bytes comes as a stream. 0 means every file.",
          optional,
        ),
        cleanlinefeeds,
        encoding,
      },
      output: {
        content: field.bytes("The file.", optional),
        contentstream: field.object("The file, if it is large.", optional),
        islargefile: field.boolean("Which of the two it is."),
      },
    },
    async (session, input, caller) => {
      const content = await getFile(session, input, caller);
      const limit = input.largefilethreshold ?? -1;
      return content && limit >= 0 && (limit === 0 || content.length > limit)
        ? { content: null, contentstream: new ByteStream(content), islargefile: true }
        : { content, islargefile: false };
    },
  ),
  inSession({ name: "put", summary: "Sends a file.", input: { ...upload, putunique }, output: {} }, putFile),
  inSession(
    {
      name: "append",
      summary: "Adds to the end of a file, which need not exist.",
      input: upload,
      output: {},
    },
    (session, input, caller) => putFile(session, { ...input, append: true }, caller),
  ),
  inSession(
    {
      name: "mget",
      summary: "Fetches the files that fit a pattern.",
      input: { ...several, encoding },
      output: { filenames },
    },
    async (session, input, caller) => ({ filenames: await getFiles(session, input, caller) }),
  ),
  inSession(
    {
      name: "mput",
      summary: "Sends the local files that fit a pattern.",
      input: { ...several, putunique },
      output: { filenames },
    },
    async (session, input, caller) => ({ filenames: await putFiles(session, input, caller) }),
  ),
  inSession(
    {
      name: "delete",
      summary: "Removes a file, or those that fit a pattern.",
      input: {
        remotefile: optionalText("The name on the server."),
        filename: optionalText("The same, as the 3.0 guide names it. A classic flow reads this first."),
      },
      output: {},
    },
    (session, { remotefile, filename }, caller) => {
      const name =
        caller.owner.dialect.name === "classic" ? (filename ?? remotefile) : (remotefile ?? filename);
      if (!name) throw serviceError("Missing Parameter: remotefile");
      return remove(session, name);
    },
  ),
  inSession(
    {
      name: "mdelete",
      summary: "Removes the files that fit a pattern, or all in the working folder without one.",
      input: { filenamepattern },
      output: {},
    },
    (session, input) => remove(session, input.filenamepattern ?? "*"),
  ),
  inSession(
    {
      name: "rename",
      summary: "Renames or moves a file.",
      input: { oldname: field.string("Its name."), newname: field.string("Its new name.") },
      output: {},
    },
    async (session, { oldname, newname }) => {
      await session.send(`RNFR ${oldname}`);
      await session.send(`RNTO ${newname}`);
    },
  ),
  inSession(
    {
      name: "quote",
      summary: "Sends one command as it is.",
      input: { string: field.string("A command that needs no data connection, such as `MKD archive`.") },
      output: {},
    },
    async (session, { string }) => {
      if (!string.trim()) throw serviceError("Missing Parameter: string");
      await session.send(string);
    },
  ),
];
