import {
  type MethodDefinition,
  type Server,
  type ServerReadableStream,
  type sendUnaryData,
  status,
} from "@grpc/grpc-js";
import { anonymous, type CallOptions } from "@millrace/contracts";
import { Cancellation, type MaybePromise, messageOf, problemError, problemOf } from "@millrace/core";
import type { Caller, Transport } from "@millrace/flow";
import { traceIdOf } from "@millrace/platform";
import { logFailure } from "../failure-log.ts";
import { maskedHeaders } from "../http/exchange.ts";
import { basicLogin } from "../http/logins.ts";
import type { GatewayParts } from "../http/route.ts";
import type { GatewaySettings } from "../settings.ts";
import type { Traffic, Visit } from "../traffic.ts";
import { grpcStatusOf } from "./status.ts";
import { Turns } from "./turns.ts";

export interface GrpcContext extends GatewayParts {
  readonly settings: GatewaySettings;
}

/** A call whose login, if it has one, is right. The ACL is the handler's to check. */
export interface GrpcCall {
  readonly caller: Caller;
  readonly transport: Transport;
  readonly options: CallOptions;
}

export type Handler<Request, Response> = (request: Request, call: GrpcCall) => MaybePromise<Response>;

type Stream = ServerReadableStream<Buffer, unknown>;

/** Gives every public method its login, limits, span, metrics and status. */
export class GrpcCalls {
  readonly #server: Server;
  readonly #context: GrpcContext;
  readonly #traffic: Traffic;
  /** A message's size is known only once it has arrived, so each counts as the largest until then. */
  readonly #arrivals: Turns;

  constructor(server: Server, context: GrpcContext, traffic: Traffic) {
    const { maxBufferedBytes, maxBodyBytes } = context.settings;
    this.#server = server;
    this.#context = context;
    this.#traffic = traffic;
    this.#arrivals = new Turns(Math.ceil(maxBufferedBytes / maxBodyBytes) || 1);
  }

  /** Throw a ProblemError to fail the call. */
  add<Request, Response>(
    method: MethodDefinition<Request, Response>,
    handle: Handler<Request, Response>,
  ): void {
    const serve = (stream: Stream, reply: sendUnaryData<Response>): void =>
      void this.#serve(stream, reply, (message, call) => handle(decode(method, message), call));
    // On the wire a stream of one message is a unary call, and lets us refuse it before reading that message.
    this.#server.register(method.path, serve, method.responseSerialize, (bytes) => bytes, "clientStream");
  }

  async #serve<Response>(
    stream: Stream,
    reply: sendUnaryData<Response>,
    handle: Handler<Buffer, Response>,
  ): Promise<void> {
    const { access, log } = this.#context;
    const path = stream.getPath();
    const visit = this.#traffic.begin(path.slice(1), header(stream, "traceparent"));
    const traceparent = visit.span?.traceparent ?? header(stream, "traceparent");
    const cancellation = new Cancellation();
    let code: status | undefined;
    stream.once("cancelled", () => {
      if (code === undefined) cancellation.cancel(problemError("CANCELLED", "the client has left"));
      visit.end(status[code ?? status.CANCELLED]);
    });
    try {
      visit.admit();
      const transport = this.#transportOf(stream);
      const login = basicLogin(header(stream, "authorization"), transport.remoteAddress);
      const caller = login ? await access.authenticate(login) : anonymous;
      const message = await this.#arrivals.take(caller.user, () => this.#read(stream, visit, cancellation));
      const deadline = Number(stream.getDeadline());
      const options = {
        cancellation,
        traceparent,
        deadline: Number.isFinite(deadline) ? deadline : undefined,
      };
      const response = await handle(message, { caller, transport, options });
      code = status.OK;
      reply(null, response);
    } catch (error) {
      const traceId = traceIdOf(traceparent);
      const failure = grpcStatusOf(problemOf(error), traceId);
      code = failure.code;
      visit.error = error;
      logFailure(log, error, { traceId, status: status[code], path });
      reply(failure);
    }
  }

  async #read(stream: Stream, visit: Visit, cancellation: Cancellation): Promise<Buffer> {
    if (cancellation.reason) throw cancellation.reason;
    const seconds = this.#context.settings.requestTimeoutSeconds;
    const { promise, resolve, reject } = Promise.withResolvers<Buffer>();
    const late = (): void =>
      reject(problemError("TIMED_OUT", `the request took over ${seconds} s to arrive`));
    using _timer = setTimeout(late, seconds * 1000);
    cancellation.onCancel(reject);
    stream.once("end", () => reject(problemError("BAD_INPUT", "the call has no request message")));
    stream.once("data", (message: Buffer) => {
      stream.pause();
      resolve(message);
    });
    const message = await promise;
    visit.buffer(Math.min(message.length, this.#context.settings.maxBodyBytes));
    return message;
  }

  #transportOf(stream: Stream): Transport {
    const [, remoteAddress, remotePort] = /^\[?(.*?)\]?:(\d+)$/.exec(stream.getPeer()) ?? [];
    const headers = Object.entries(stream.metadata.getMap()).filter(([, value]) => typeof value === "string");
    return {
      protocol: "grpc",
      url: stream.getPath(),
      headers: maskedHeaders(headers.flat() as string[]),
      remoteAddress,
      remotePort: remotePort ? Number(remotePort) : undefined,
      secure: this.#context.settings.httpsCert !== undefined,
    };
  }
}

function header(stream: Stream, name: string): string | undefined {
  return stream.metadata.get(name)[0]?.toString();
}

function decode<Request, Response>(method: MethodDefinition<Request, Response>, message: Buffer): Request {
  try {
    return method.requestDeserialize(message);
  } catch (error) {
    throw problemError("BAD_INPUT", `the request message cannot be read: ${messageOf(error)}`);
  }
}
