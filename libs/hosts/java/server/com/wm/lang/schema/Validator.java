package com.wm.lang.schema;

import com.wm.data.IData;
import com.wm.lang.ns.NSRecord;
import java.util.Locale;
import millrace.wire.Line;

/** Checks a record against a definition, as pub.schema:validate does. */
public class Validator {
  private final IData record;
  private final NSRecord definition;
  private int maximumErrors = 1;

  private Validator(IData record, NSRecord definition) {
    this.record = record;
    this.definition = definition;
  }

  public static ValidatorOptions getDefaultOptions() {
    return new ValidatorOptions();
  }

  public static Validator create(Object value, Object definition, ValidatorOptions options) {
    if (value instanceof IData record && definition instanceof NSRecord shape)
      return new Validator(record, shape);
    throw new UnsupportedOperationException(
        "Millrace's Validator checks only a record against a record definition");
  }

  /** Has no effect: messages are in English. */
  public void setLocale(Locale locale) {}

  /** Below 1 there is no limit. */
  public void setMaximumErrors(int maximum) {
    maximumErrors = maximum < 1 ? Integer.MAX_VALUE : maximum;
  }

  /** Answers with {@code isValid} and, if that is false, {@code errors}. */
  public IData validate() throws Exception {
    return (IData) Line.ask("validate", record, definition.shape(), String.valueOf(maximumErrors));
  }
}
