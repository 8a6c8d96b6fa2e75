import { randomUUID } from "node:crypto";
import type { Socket } from "node:net";
import { Cancellation, problemError } from "@millrace/core";
import { ANONYMOUS_USER, type Caller } from "@millrace/flow";
import type { GatewayParts } from "../http/route.ts";
import type { GatewaySettings } from "../settings.ts";
import type { Traffic } from "../traffic.ts";
import { ControlConnection } from "./control-connection.ts";
import type { DataRoute, Protect, TransferBounds } from "./data-connection.ts";
import { Refusal, type Reply } from "./replies.ts";
import { resolvePath, ServiceFolders } from "./service-folders.ts";
import { type FileBudget, SessionFiles } from "./session-files.ts";
import type { TlsIdentity } from "./tls.ts";

export interface FtpContext extends GatewayParts {
  readonly settings: GatewaySettings;
  readonly traffic: Traffic;
  readonly budget: FileBudget;
  /** Absent without a certificate. */
  readonly tls: TlsIdentity | undefined;
  readonly requiresTls: boolean;
}

/** Gives the reply, or undefined if it has sent that itself. */
export type Handler = (session: Session, argument: string) => Reply | undefined | Promise<Reply>;

/** How long a client of a stopping server has for its next command, such as fetching a result. */
const STOPPING_IDLE_MS = 1000;

/** What the server knows of one client. */
export class Session implements Disposable {
  readonly context: FtpContext;
  readonly control: ControlConnection;
  readonly files: SessionFiles;
  folder = "/";
  /** From USER, until PASS. */
  claimedUser: string | undefined;
  protectsData = false;
  /** Of the running command. */
  cancellation = new Cancellation();
  #isStopping = false;
  #login: { readonly caller: Caller; readonly stamp: string | undefined } | undefined;
  #route: DataRoute | undefined;
  #idleTimer: NodeJS.Timeout | undefined;

  constructor(socket: Socket, context: FtpContext) {
    this.context = context;
    this.files = new SessionFiles(context.budget);
    this.control = new ControlConnection(socket, () =>
      this.cancellation.cancel(problemError("CANCELLED", "the client has given up the transfer")),
    );
  }

  get isLoggedIn(): boolean {
    return this.#login !== undefined;
  }

  get isStopping(): boolean {
    return this.#isStopping;
  }

  logIn(caller: Caller): void {
    const stamp = this.context.access.credentialStamp(caller.user);
    this.#login = { caller: { ...caller, session: randomUUID() }, stamp };
  }

  /** Throws without a login, and ends one whose password has changed. */
  requireCaller(): Caller {
    if (!this.#login) throw new Refusal(530, "Log in with USER and PASS first");
    const { caller, stamp } = this.#login;
    if (caller.user === ANONYMOUS_USER || stamp === this.context.access.credentialStamp(caller.user))
      return caller;
    throw new Refusal(421, "The login is no longer valid");
  }

  get folders(): ServiceFolders {
    return new ServiceFolders(this.context.catalog.current, this.context.access, this.requireCaller());
  }

  resolve(path: string): string {
    return resolvePath(this.folder, path);
  }

  readonly protect: Protect = (socket) => (this.protectsData && this.context.tls?.secure(socket)) || socket;

  setRoute(route: DataRoute | undefined): void {
    this.#route?.[Symbol.dispose]();
    this.#route = route;
  }

  /** Tells the client that the transfer begins. A route serves one transfer. */
  async transfer<T>(work: (route: DataRoute, bounds: TransferBounds) => Promise<T>): Promise<T> {
    using route = this.#route;
    this.#route = undefined;
    if (this.context.requiresTls && !this.protectsData)
      throw new Refusal(521, "Data must be encrypted: send PROT P");
    if (!route) throw new Refusal(425, "Send PASV, EPSV, PORT or EPRT first");
    this.control.send([150, "Opening the data connection"]);
    const timeoutMs = this.context.settings.requestTimeoutSeconds * 1000;
    return await work(route, { signal: this.cancellation.signal, timeoutMs });
  }

  /** The time between commands is limited. While one runs, its own limits hold. */
  setIdle(isIdle: boolean): void {
    clearTimeout(this.#idleTimer);
    const { sessionMinutes, requestTimeoutSeconds } = this.context.settings;
    const patience = this.#login ? sessionMinutes * 60_000 : requestTimeoutSeconds * 1000;
    const [text, milliseconds] = this.#isStopping
      ? ["The server is stopping", STOPPING_IDLE_MS]
      : ["The connection was idle for too long", Math.min(patience, 2 ** 31 - 1)];
    this.#idleTimer = isIdle ? setTimeout(() => this.control.send([421, text]), milliseconds) : undefined;
  }

  stopSoon(): void {
    this.#isStopping = true;
    this.setIdle(this.#idleTimer !== undefined);
  }

  [Symbol.dispose](): void {
    this.setIdle(false);
    this.setRoute(undefined);
    this.files[Symbol.dispose]();
  }
}
