package com.wm.lang.flow;

import com.wm.data.IData;
import com.wm.data.IDataFactory;
import millrace.wire.Line;
import millrace.wire.Problem;

/** Evaluates the conditions that BRANCH labels use. */
public class ExpressionEvaluator {
  public static boolean evalToBoolean(String expression, IData variables)
      throws MalformedExpressionException {
    try {
      return (Boolean)
          Line.ask("evaluate", expression, variables == null ? IDataFactory.create() : variables);
    } catch (Problem problem) {
      throw new MalformedExpressionException(problem.getMessage());
    }
  }
}
