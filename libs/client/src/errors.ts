export type FailureReason = "expired" | "retries" | "heuristic" | "rejected" | "cancelled" | "suspended";

export interface ErrorInfo {
  /** Such as SERVICE_FAILED. Branch on this; the wording of a message may change. */
  readonly code?: string;
  readonly service?: string | null;
  readonly step?: string | null;
  readonly traceId?: string;
  readonly hint?: string;
}

export interface ErrorReply {
  readonly $error: string;
  readonly $errorType?: string;
  readonly $errorInfo?: ErrorInfo;
}

/** The service failed. As in the Java API, the other errors are kinds of this one, so test for it last. */
export class ServiceException extends Error {
  override readonly name: string = "ServiceException";
  /** The Java class that flows know this failure by. */
  readonly errorType: string | undefined;
  readonly info: ErrorInfo;

  constructor(reply: ErrorReply | string, options?: ErrorOptions) {
    const { $error, $errorType, $errorInfo = {} } = typeof reply === "string" ? { $error: reply } : reply;
    super($error, options);
    this.errorType = $errorType;
    this.info = $errorInfo;
  }

  toReply(): ErrorReply {
    return { $error: this.message, $errorType: this.errorType, $errorInfo: this.info };
  }
}

/** The login is wrong, or may not use this service or transaction. */
export class AccessException extends ServiceException {
  override readonly name = "AccessException";
}

/** The request can never succeed as it is: an unknown service or tid, unreadable input, a key used twice. */
export class IllegalRequestException extends ServiceException {
  override readonly name = "IllegalRequestException";
}

/** The client's job store cannot be used. Once that is mended, `resetJobMgr` takes up the work again. */
export class DeliveryException extends ServiceException {
  override readonly name = "DeliveryException";
}

/** No answer came, or the server was too busy. Only plain calls throw it, and the service may have run. */
export class ConnectionException extends ServiceException {
  override readonly name = "ConnectionException";
}

/** The transaction is FAILED. */
export class TXException extends ServiceException {
  override readonly name = "TXException";
  readonly reason: FailureReason | undefined;

  constructor(reply: ErrorReply, reason?: FailureReason) {
    super(reply);
    this.reason = reason;
  }

  isExceededRetries(): boolean {
    return this.reason === "retries";
  }

  /** The service was interrupted, and may or may not have done its work. */
  isHeuristicFailure(): boolean {
    return this.reason === "heuristic";
  }
}

/** The error for a request that the server has refused. */
export function refusalOf(reply: ErrorReply): ServiceException {
  const isAboutAccess = ["UNAUTHENTICATED", "FORBIDDEN"].includes(reply.$errorInfo?.code ?? "");
  return isAboutAccess ? new AccessException(reply) : new IllegalRequestException(reply);
}
