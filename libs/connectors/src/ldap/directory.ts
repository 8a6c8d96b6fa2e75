import type { Socket } from "node:net";
import { serviceError } from "@millrace/flow";
import { DataRecord, List } from "@millrace/values";
import { Attribute, Change, Client, type DN, type Entry, ResultCodeError } from "ldapts";
import { bounded, Turns } from "../network/bounded.ts";
import { describeDestination } from "../network/egress.ts";
import { codeOf, remoteFailure, tooLarge } from "../network/failure.ts";
import type { Network } from "../network/network.ts";
import type { ServerUrl } from "../network/server-url.ts";
import { parseFilter } from "./filter.ts";
import { readPastEmptyPages } from "./paging.ts";
import { findDefinition } from "./schema.ts";

export type AttributeValues = readonly (string | Uint8Array)[];

export interface Modification {
  readonly operation: "add" | "replace" | "delete";
  readonly name: string;
  readonly values: AttributeValues;
}

export interface Search {
  readonly root: string;
  readonly scope: "base" | "one" | "sub";
  readonly filter?: string | undefined;
  readonly values?: AttributeValues;
  readonly attributes: readonly string[];
  /** Besides the usual ones. */
  readonly binary: readonly string[];
  readonly pageSize?: number;
}

/** Bytes even when they happen to be valid text. */
const BINARY_ATTRIBUTES = [
  "audio authorityRevocationList cACertificate certificateRevocationList crossCertificatePair javaSerializedData",
  "jpegPhoto objectGUID objectSid personalSignature photo thumbnailLogo thumbnailPhoto userCertificate",
  "userPassword userPKCS12 userSMIMECertificate x500UniqueIdentifier",
].flatMap((line) => line.split(" "));

/** Time limit, busy and unavailable. */
const TRANSIENT_RESULTS = new Set([3, 51, 52]);

const EXCEPTIONS: Readonly<Record<number, string>> = {
  4: "javax.naming.SizeLimitExceededException",
  32: "javax.naming.NameNotFoundException",
  34: "javax.naming.InvalidNameException",
  49: "javax.naming.AuthenticationException",
  50: "javax.naming.NoPermissionException",
  65: "javax.naming.directory.SchemaViolationException",
  68: "javax.naming.NameAlreadyBoundException",
};

const normalName = (name: string): string =>
  name
    .replace(/\s*(?<!\\)([,=])\s*/g, "$1")
    .trim()
    .toLowerCase();

/** One login to a directory. A connection that was lost is made again, with the same login and TLS. */
export class Directory {
  readonly #url: ServerUrl;
  readonly #network: Network;
  readonly #subject: string;
  readonly #turns = new Turns();
  #link: { readonly socket: Socket; readonly client: Client } | undefined;

  constructor(network: Network, url: ServerUrl) {
    this.#url = url;
    this.#network = network;
    this.#subject = `the directory ${describeDestination(url)}`;
    // The server would take that for an anonymous bind, and a flow for a password that is right.
    if (url.user && !url.password) throw serviceError("the password is empty", EXCEPTIONS[49]);
    if (url.password && !url.user) throw serviceError("there is a password, but no user", EXCEPTIONS[49]);
  }

  connect(signal: AbortSignal): Promise<void> {
    return this.#use(signal, async () => {});
  }

  add(
    name: string,
    attributes: readonly Omit<Modification, "operation">[],
    signal: AbortSignal,
  ): Promise<void> {
    return this.#use(signal, (client) => client.add(this.#fullName(name), attributes.map(attributeOf)));
  }

  modify(name: string, modifications: readonly Modification[], signal: AbortSignal): Promise<void> {
    const changes = modifications.map(
      (one) => new Change({ operation: one.operation, modification: attributeOf(one) }),
    );
    return this.#use(signal, (client) => client.modify(this.#fullName(name), changes));
  }

  remove(name: string, signal: AbortSignal): Promise<void> {
    return this.#use(signal, (client) => client.del(this.#fullName(name)));
  }

  search(search: Search, signal: AbortSignal): Promise<DataRecord[]> {
    const { scope, attributes, pageSize = 500 } = search;
    const filter = parseFilter(search.filter ?? "(objectClass=*)", search.values);
    const binary = [...BINARY_ATTRIBUTES, ...search.binary];
    // ldapts would tell the server to give up after ten seconds.
    const options = {
      scope,
      filter,
      attributes: [...attributes],
      explicitBufferAttributes: binary,
      timeLimit: 0,
    };
    const base = this.#fullName(search.root);
    return this.#use(signal, async (client, progress, socket) => {
      const limit = socket.bytesRead + this.#network.maxTransferBytes;
      const pages =
        scope === "base"
          ? [await client.search(base, options)]
          : client.searchPaginated(base, { ...options, paged: { pageSize } });
      const records = [];
      for await (const { searchEntries } of pages) {
        progress();
        if (socket.bytesRead > limit) throw tooLarge(this.#subject, this.#network.maxTransferBytes);
        for (const entry of searchEntries) records.push(recordOf(entry, binary));
      }
      return records;
    });
  }

  async definition(
    kind: "objectClasses" | "attributeTypes",
    name: string,
    signal: AbortSignal,
  ): Promise<DataRecord> {
    const texts = await this.#use(signal, async (client) => {
      const read = async (base: string, attribute: string, filter: string): Promise<string[]> => {
        const [entry] = (await client.search(base, { scope: "base", filter, attributes: [attribute] }))
          .searchEntries;
        return Object.entries(entry ?? {}).flatMap(([key, values]) =>
          key === "dn" ? [] : [values].flat().map(String),
        );
      };
      const [schema = "cn=schema"] = await read("", "subschemaSubentry", "(objectClass=*)");
      return read(schema, kind, "(objectClass=subschema)");
    });
    const found = findDefinition(texts, name);
    if (found) return found;
    throw serviceError(`the schema of ${this.#subject} shows no "${name}" among its ${kind}`, EXCEPTIONS[32]);
  }

  close(): void {
    const link = this.#link;
    this.#link = undefined;
    link?.client.unbind().catch(() => {});
    setImmediate(() => link?.socket.destroy());
  }

  /** Names are relative to the URL's, but a full one, as results have, works too. */
  #fullName(name: string): string {
    const base = this.#url.path.slice(1);
    const isFull = `,${normalName(name)}`.endsWith(`,${normalName(base)}`);
    return isFull || !base ? name : [name.trim(), base].filter(Boolean).join(",");
  }

  #use<T>(
    signal: AbortSignal,
    work: (client: Client, progress: () => void, socket: Socket) => Promise<T>,
  ): Promise<T> {
    const bounds = { subject: this.#subject, signal, abandon: () => this.close() };
    return this.#turns.take(async () => {
      try {
        const { client, socket } = this.#link?.socket.writable ? this.#link : await this.#open(signal);
        return await bounded({ ...bounds, timeoutMs: this.#network.timeoutMs }, (progress) =>
          work(client, progress, socket),
        );
      } catch (error) {
        throw this.#explain(error);
      }
    });
  }

  async #open(signal: AbortSignal): Promise<{ socket: Socket; client: Client }> {
    const { scheme, host, port, user, password, options } = this.#url;
    const network = this.#network;
    const plain = await network.dial({ host, port, signal });
    const socket = scheme === "ldaps" ? await network.secure(plain, { host, port, signal }) : plain;
    // Left to itself, ldapts would reconnect past the egress rule, and without the login.
    const createConnection = (): Socket => {
      if (socket.writable) return socket;
      throw new Error("Connection closed");
    };
    const client = new Client({ url: "ldap://directory", createConnection });
    readPastEmptyPages(client);
    const bounds = { subject: this.#subject, signal, timeoutMs: network.connectTimeoutMs };
    try {
      await bounded({ ...bounds, abandon: () => socket.destroy() }, async () => {
        if (scheme === "ldap" && options.get("starttls") === "true")
          await client.startTLS(network.tlsOptions(host));
        // Not as a string, which ldapts might take for the name of a SASL mechanism.
        await client.bind({ toString: () => user ?? "" } as DN, user ? password : "");
      });
    } catch (error) {
      socket.destroy();
      throw error;
    }
    this.#link = { socket, client };
    return this.#link;
  }

  #explain(error: unknown): Error {
    if (!(error instanceof ResultCodeError)) {
      const retryable =
        /^(?:Connection closed|Socket)/.test((error as Error).message) || codeOf(error) === "ECONNRESET";
      return remoteFailure(this.#subject, error, {
        errorType: "javax.naming.CommunicationException",
        retryable,
      });
    }
    const meaning = error.name
      .replace(/Error$/, "")
      .replace(/(?<=[a-z])(?=[A-Z])/g, " ")
      .toLowerCase();
    const words = error.message.replace(/\s*Code: 0x\w+$/, "");
    return remoteFailure(
      this.#subject,
      new Error(`${meaning} (LDAP error ${error.code})${words && `: ${words}`}`),
      {
        errorType: EXCEPTIONS[error.code] ?? "javax.naming.NamingException",
        retryable: TRANSIENT_RESULTS.has(error.code),
      },
    );
  }
}

function attributeOf({ name, values }: Omit<Modification, "operation">): Attribute {
  return new Attribute({ type: name, values: values.map((value) => Buffer.from(value)) });
}

/** An attribute with several values is a list. ldapts also names those that were asked for and are absent. */
function recordOf({ dn, ...attributes }: Entry, binary: readonly string[]): DataRecord {
  const record = DataRecord.of({ $name: dn });
  for (const [name, given] of Object.entries(attributes)) {
    const isBinary = binary.some((one) => one.toLowerCase() === name.toLowerCase());
    const values = [given].flat().map((value) => (isBinary ? Buffer.from(value) : value));
    if (values[0] !== undefined) record.append(name, values.length === 1 ? values[0] : List.from(values));
  }
  return record;
}
