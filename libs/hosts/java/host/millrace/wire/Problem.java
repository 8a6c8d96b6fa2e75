package millrace.wire;

import com.wm.data.IData;
import millrace.data.Records;

/** A failure as it crosses the wire, with the fields that it has in the engine. */
public final class Problem extends RuntimeException {
  private static final long serialVersionUID = 1;
  private final transient IData fields;

  public Problem(IData fields) {
    super(Records.text(fields, "message"));
    this.fields = fields;
  }

  public Problem(String code, String message, String hint) {
    this(Records.of("code", code, "message", message, "hint", hint));
  }

  public IData fields() {
    return fields;
  }

  public String code() {
    return Records.text(fields, "code");
  }

  public String errorType() {
    return Records.text(fields, "errorType");
  }

  public boolean isRetryable() {
    return Boolean.TRUE.equals(Records.get(fields, "retryable"));
  }
}
