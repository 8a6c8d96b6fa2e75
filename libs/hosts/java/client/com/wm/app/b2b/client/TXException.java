package com.wm.app.b2b.client;

/** A transaction ran out of time or of retries, or its runner died in mid-service. */
public class TXException extends ServiceException {
  private static final long serialVersionUID = 1;
  private final String reason;

  /** The reason is one of the server's: {@code expired}, {@code retries}, {@code heuristic}. */
  public TXException(String message, String reason) {
    super(message);
    this.reason = reason;
  }

  public boolean isExceededRetries() {
    return "retries".equals(reason);
  }

  /** The service may or may not have done its work. */
  public boolean isHeuristicFailure() {
    return "heuristic".equals(reason);
  }
}
