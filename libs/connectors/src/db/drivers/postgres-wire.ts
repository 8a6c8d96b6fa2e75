import type { Socket } from "node:net";
import pg from "pg";
import { asReset, codeOf } from "../../network/failure.ts";
import type { ResultSink, Route, Sql, Wire } from "../driver.ts";
import { codeOnly, splitAtParameters, standardSyntax } from "../sql-text.ts";
import { type Bound, type Cell, localTimeText, type SqlType } from "../sql-types.ts";
import type { Target } from "../target.ts";

const { BOOL, BYTEA } = pg.types.builtins;

/** pg's own parsers round microseconds away and read timestamps in the wrong zone, so values stay text. */
const types = {
  getTypeParser(oid: number): (text: string) => Cell {
    if (oid === BYTEA) return (text) => Buffer.from(text.slice(2), "hex");
    return oid === BOOL ? (text) => `${text === "t"}` : (text) => text;
  },
} as pg.CustomTypesConfig;

/** The server infers other types from the place of the parameter, which forgives more. */
const CASTS: Partial<Record<SqlType, string>> = {
  INTEGER: "int4",
  BIGINT: "int8",
  DECIMAL: "numeric",
  NUMERIC: "numeric",
};

const TRANSACTION_CONTROL = /(?:^|;)\s*(?:begin|start|commit|end|rollback|abort|savepoint|release|set)\b/i;
const UNKNOWN_PARAMETER_TYPE = "42P18";
const CANCEL_REQUEST = 80_877_102;

const ignoreResults: ResultSink = { columns() {}, row() {}, updated() {} };

export class PostgresWire implements Wire {
  isOpen = true;
  readonly #client: pg.Client;
  readonly #route: Route;
  /** Whether the newest savepoint is the one that guarded the previous statement. */
  #isGuarded = false;

  static async open(target: Target, route: Route): Promise<PostgresWire> {
    const wire = new PostgresWire(target, route);
    await wire.#client.connect().catch((error: unknown) => {
      throw wire.#explain(error);
    });
    const settings = Object.entries({
      DateStyle: "ISO",
      TimeZone: target.options.get("timezone") ?? Intl.DateTimeFormat().resolvedOptions().timeZone ?? "UTC",
      bytea_output: "hex",
      standard_conforming_strings: "on",
      search_path: target.options.get("currentschema"),
    }).filter(([, value]) => value !== undefined);
    const calls = settings.map(([name], index) => `set_config('${name}', $${index + 1}, false)`);
    await wire.#send(
      `SELECT ${calls.join(", ")}`,
      settings.map(([, value]) => value),
    );
    return wire;
  }

  private constructor({ host, port, database, user, password, tls, options }: Target, route: Route) {
    this.#route = route;
    this.#client = new pg.Client({
      host,
      port,
      user,
      database: database ?? user,
      // As a function, or pg would fall back on PGPASSWORD and ~/.pgpass and send that to any host.
      password: () => password ?? "",
      ssl: tls !== "off" && { ...route.network.tlsOptions(host), rejectUnauthorized: tls === "verify" },
      application_name: options.get("applicationname") ?? options.get("application_name") ?? "millrace-flows",
      options: options.get("options"),
      stream: () => alreadyConnected(route.socket),
      types,
    });
    const lose = (): void => {
      this.isOpen = false;
    };
    this.#client.on("error", lose).on("end", lose);
  }

  get inTransaction(): boolean {
    return this.#client.getTransactionStatus() !== "I";
  }

  async run({ text, values = [] }: Sql, sink: ResultSink): Promise<void> {
    const parts = splitAtParameters(text, standardSyntax);
    const casts = values.map(({ type }) => type && CASTS[type]);
    const isControl = TRANSACTION_CONTROL.test(codeOnly(text, standardSyntax));
    for (;;) {
      const marks = casts.map((cast, index) => `$${index + 1}${cast ? `::${cast}` : ""}`);
      const numbered = parts.map((part, index) => (index === 0 ? part : ` ${marks[index - 1]} ${part}`));
      try {
        return await this.#guarded(isControl, () => this.#send(numbered.join(""), values.map(toWire), sink));
      } catch (error) {
        // `? IS NULL` and `concat(?, …)` give the server nothing to infer from. Nothing has run yet.
        const position = Number(/\$(\d+)/.exec((error as Error).message)?.[1]) - 1;
        if (codeOf(error) !== UNKNOWN_PARAMETER_TYPE || !values[position] || casts[position]) throw error;
        casts[position] = "text";
      }
    }
  }

  async interrupt(): Promise<void> {
    const { processID, secretKey } = this.#client as unknown as { processID: number; secretKey: number };
    const request = Buffer.alloc(16);
    for (const [index, word] of [16, CANCEL_REQUEST, processID, secretKey].entries()) {
      request.writeInt32BE(word, index * 4);
    }
    const socket = await this.#route.dial();
    socket.end(request, () => socket.destroy());
  }

  close(): void {
    if (this.isOpen) this.#client.end().catch(() => {});
    this.isOpen = false;
    setImmediate(() => this.#route.socket.destroy());
  }

  /**
   * Postgres refuses all further work in a transaction that met an error, and turns its COMMIT into a silent
   * ROLLBACK. Flows expect what other databases do, so each statement gets a savepoint to fall back on.
   */
  async #guarded(isControl: boolean, statement: () => Promise<void>): Promise<void> {
    const isInside = this.inTransaction;
    const release = this.#isGuarded && isInside ? "RELEASE SAVEPOINT millrace_step;" : "";
    this.#isGuarded = isInside && !isControl;
    if (this.#isGuarded) await this.#send(`${release}SAVEPOINT millrace_step`);
    try {
      await statement();
    } catch (error) {
      if (!this.isOpen) throw error;
      // After a deadlock or a serialization failure, only the whole transaction can be tried again.
      const canGoOn = this.#isGuarded && !`${codeOf(error)}`.startsWith("40");
      // This also waits for the server's report on the transaction, which follows an error.
      await this.#send(canGoOn ? "ROLLBACK TO SAVEPOINT millrace_step" : "ROLLBACK").catch(() =>
        this.close(),
      );
      throw error;
    }
  }

  #send(text: string, values: unknown[] = [], sink = ignoreResults): Promise<void> {
    const query = new pg.Query({ text, values, rowMode: "array", types } as pg.QueryArrayConfig);
    const announced = new Set<pg.QueryResult>();
    const announce = (result: pg.QueryResult): void => {
      if (!announced.has(result)) sink.columns(result.fields.map(({ name }) => name));
      announced.add(result);
    };
    return new Promise((resolve, reject) => {
      query.on("row", (row, result) => {
        announce(result as pg.QueryResult);
        sink.row(row as Cell[]);
      });
      query.on("error", (error) => reject(this.#explain(error)));
      query.on("end", (results) => {
        for (const result of [results as pg.QueryResult | pg.QueryResult[]].flat()) {
          const hasRows = result.fields.length > 0;
          if (hasRows) announce(result);
          if (!hasRows || /^(?:INSERT|UPDATE|DELETE|MERGE)$/.test(result.command)) {
            sink.updated(result.rowCount ?? 0);
          }
        }
        resolve();
      });
      this.#client.query(query);
    });
  }

  #explain(error: unknown): unknown {
    if (!(error instanceof pg.DatabaseError)) {
      this.isOpen = false;
      // pg gives a connection that ended no code.
      return /^Connection terminated|not queryable/.test((error as Error).message) ? asReset(error) : error;
    }
    if (error.severity === "FATAL" || error.severity === "PANIC") this.isOpen = false;
    error.message += `${error.detail ? `. ${error.detail}` : ""} (SQLSTATE ${error.code})`;
    return error;
  }
}

function toWire({ value, type }: Bound): unknown {
  if (value instanceof Uint8Array) return Buffer.from(value.buffer, value.byteOffset, value.length);
  return value instanceof Date && (type === "DATE" || type === "TIME") ? localTimeText(value, type) : value;
}

/** pg insists on connecting its socket, but ours was dialled under the egress rule. */
function alreadyConnected(socket: Socket): Socket {
  socket.connect = () => {
    process.nextTick(() => socket.emit("connect"));
    return socket;
  };
  return socket;
}
