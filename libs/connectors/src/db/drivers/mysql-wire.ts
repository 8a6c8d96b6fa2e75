import type { Socket } from "node:net";
import { checkServerIdentity, type TLSSocket } from "node:tls";
import mysql from "mysql2";
import { asReset, codeOf } from "../../network/failure.ts";
import type { ResultSink, Route, Sql, Wire } from "../driver.ts";
import { type Syntax, splitAtParameters } from "../sql-text.ts";
import { type Bound, type Cell, familyOf, localTimeText } from "../sql-types.ts";
import type { Target } from "../target.ts";

export const mysqlSyntax: Syntax = {
  inert: /'(?:[^'\\]+|\\.)*'?|"(?:[^"\\]+|\\.)*"?|`[^`]*`?|(?:#|--(?=\s|$))[^\n]*|\/\*/gs,
  nestsComments: false,
};

const { Types } = mysql;
const STATUS_IN_TRANSACTION = 1;

const ignoreResults: ResultSink = { columns() {}, row() {}, updated() {} };

export class MysqlWire implements Wire {
  isOpen = true;
  inTransaction = false;
  readonly #target: Target;
  readonly #route: Route;
  readonly #connection: mysql.Connection;
  /** A lost connection is reported on the connection, and not to a statement that streams its rows. */
  #failRunning: ((error: unknown) => void) | undefined;

  static async open(target: Target, route: Route): Promise<MysqlWire> {
    const wire = new MysqlWire(target, route);
    await new Promise<void>((resolve, reject) => {
      wire.#connection.connect((error) => (error ? reject(explain(error)) : resolve()));
    });
    if (target.tls === "verify") {
      // mysql2 checks the certificate's names only against a host name, not against an address.
      const { stream } = wire.#connection as unknown as { stream: TLSSocket };
      const mismatch = checkServerIdentity(target.host, stream.getPeerCertificate());
      if (mismatch && !stream.isSessionReused()) throw mismatch;
    }
    await wire.run({ text: "SET autocommit = 1" }, ignoreResults);
    return wire;
  }

  private constructor(target: Target, route: Route) {
    this.#target = target;
    this.#route = route;
    this.#connection = connectOver(route.socket, target, route);
    this.#connection.on("error", (error) => this.#lose(error));
    route.socket.on("close", () => this.#lose(asReset(new Error("the server closed the connection"))));
  }

  async run(sql: Sql, sink: ResultSink): Promise<void> {
    try {
      await this.#send(sql, sink);
    } catch (error) {
      if ((error as mysql.QueryError).fatal) this.close();
      // An error does not say whether the transaction survived it. The reply to any statement does.
      if (this.isOpen && this.inTransaction) {
        await this.#send({ text: "DO 0" }, ignoreResults).catch(() => this.close());
      }
      throw explain(error);
    }
  }

  async interrupt(): Promise<void> {
    const socket = await this.#route.dial();
    const deadline = setTimeout(() => socket.destroy(), this.#route.network.connectTimeoutMs).unref();
    const other = connectOver(socket, this.#target, this.#route).on("error", () => {});
    other.query(`KILL ${Number(this.#connection.threadId)}`, () => {
      clearTimeout(deadline);
      other.end(() => socket.destroy());
    });
  }

  close(): void {
    if (this.isOpen && !this.#failRunning) this.#connection.end(() => {});
    this.#lose(asReset(new Error("the connection was closed")));
    setImmediate(() => this.#route.socket.destroy());
  }

  #lose(error: unknown): void {
    this.isOpen = false;
    this.#failRunning?.(error);
  }

  #send({ text, values = [] }: Sql, sink: ResultSink): Promise<void> {
    const parts = splitAtParameters(text, mysqlSyntax);
    const sql = parts.map((part, index) => part + placeholderFor(values[index])).join("");
    const { promise, resolve, reject } = Promise.withResolvers<void>();
    this.#failRunning = reject;
    // `execute` binds on the server. `query` would splice the values into the text.
    const command =
      values.length > 0 ? this.#connection.execute(sql, values.map(toWire)) : this.#connection.query(sql);
    let fields: mysql.FieldPacket[] = [];
    command.on("fields", (announced?: mysql.FieldPacket[]) => {
      fields = announced ?? [];
      if (announced) sink.columns(announced.map(({ name }) => name));
    });
    command.on("result", (result: unknown[] | mysql.ResultSetHeader) => {
      if (Array.isArray(result)) return sink.row(result.map((value, index) => toCell(value, fields[index])));
      this.inTransaction = (result.serverStatus & STATUS_IN_TRANSACTION) !== 0;
      sink.updated(Number(result.affectedRows));
    });
    command.on("error", reject).on("end", resolve);
    return promise.finally(() => {
      this.#failRunning = undefined;
    });
  }
}

function connectOver(stream: Socket, target: Target, { network }: Route): mysql.Connection {
  const { host, port, user, password, database, tls, options } = target;
  const verify = tls === "verify";
  return mysql.createConnection({
    stream,
    host,
    port,
    user,
    password,
    database,
    ...(tls !== "off" && {
      ssl: { ca: network.authorities, rejectUnauthorized: verify, verifyIdentity: verify },
    }),
    allowPublicKeyRetrieval: options.get("allowpublickeyretrieval")?.toLowerCase() === "true",
    charset: "utf8mb4",
    connectTimeout: 0,
    rowsAsArray: true,
    dateStrings: true,
    jsonStrings: true,
    supportBigNumbers: true,
    bigNumberStrings: true,
    // The server allows 16,382 for all of its clients together, and mysql2 would keep 16,000 for each.
    maxPreparedStatements: 100,
    flags: ["-LOCAL_FILES"],
  });
}

/** MySQL compares a number with a string as doubles, which cannot tell long numbers apart. */
function placeholderFor(bound: Bound | undefined): string {
  if (!bound) return "";
  const isExact = familyOf(bound.type) === "number" && typeof bound.value === "string";
  const [, whole = "", fraction = ""] = (isExact && /^[+-]?(\d*)\.?(\d*)$/.exec(`${bound.value}`)) || [];
  const digits = whole.length + fraction.length;
  return digits > 15 && digits <= 65 && fraction.length <= 30
    ? `CAST(? AS DECIMAL(65, ${fraction.length}))`
    : "?";
}

function toWire({ value, type }: Bound): mysql.ExecuteValues {
  if (value instanceof Date) return localTimeText(value, type);
  if (value instanceof Uint8Array) return Buffer.from(value.buffer, value.byteOffset, value.length);
  // As text, "1" would reach a BIT column as the character, and LIMIT not at all.
  const isWhole = ["boolean", "number"].includes(familyOf(type)) && /^-?\d{1,15}$/.test(`${value}`);
  return isWhole ? mysql.TypedParameter.BIGINT(`${value}`) : value;
}

function toCell(value: unknown, field: mysql.FieldPacket | undefined): Cell {
  if (value === null || typeof value === "string") return value;
  if (typeof value === "number") return field?.columnType === Types.FLOAT ? shortestFloat(value) : `${value}`;
  if (!Buffer.isBuffer(value)) return JSON.stringify(value);
  if (field?.columnType !== Types.BIT) return value;
  const bits = BigInt(`0x0${value.toString("hex")}`);
  return field.columnLength === 1 ? `${bits === 1n}` : `${bits}`;
}

/** A FLOAT arrives widened, so that 1.1 would read 1.100000023841858. */
function shortestFloat(value: number): string {
  for (let digits = 1; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === Math.fround(value)) return `${short}`;
  }
  return `${Number(value.toPrecision(9))}`;
}

function explain(error: unknown): unknown {
  if (codeOf(error) === "PROTOCOL_CONNECTION_LOST") return asReset(error);
  const failure = error as mysql.QueryError;
  if (failure.code === "PUBLIC_KEY_RETRIEVAL_NOT_ALLOWED") {
    failure.message =
      "MySQL takes this user's password only encrypted: add sslmode=verify-full to the URL or, on a network that you trust, allowPublicKeyRetrieval=true";
  }
  if (failure.sqlState) failure.message += ` (SQLSTATE ${failure.sqlState})`;
  return failure;
}
