package com.wm.app.b2b.server.globalvariables;

import com.wm.data.IData;
import com.wm.passman.PasswordManagerException;
import com.wm.util.GlobalVariables;
import java.util.stream.Stream;
import millrace.data.Records;
import millrace.wire.Line;
import millrace.wire.Problem;

/** Reads and changes global variables. */
public class GlobalVariablesManager {
  public static GlobalVariablesManager getInstance() {
    return new GlobalVariablesManager();
  }

  public boolean globalVariableExists(String name) {
    return Line.ask("global", name) != null;
  }

  public GlobalVariables.GlobalVariableValue getGlobalVariableValue(String name)
      throws GlobalVariablesException {
    if (Line.ask("global", name) instanceof String value)
      return new GlobalVariables.GlobalVariableValue(value);
    throw new GlobalVariablesException("there is no global variable named " + name);
  }

  public IData[] listGlobalVariables() {
    return Stream.of((String[]) Line.ask("globalNames"))
        .map(
            name -> Records.of("key", name, "value", Line.ask("global", name), "isSecure", "false"))
        .toArray(IData[]::new);
  }

  public void addGlobalVariable(String name, String value, boolean secret)
      throws GlobalVariablesException, PasswordManagerException {
    try {
      Line.ask("setGlobal", name, value, secret);
    } catch (Problem problem) {
      throw new GlobalVariablesException(problem.getMessage());
    }
  }

  public void editGlobalVariable(String name, String value, boolean secret)
      throws GlobalVariablesException, PasswordManagerException {
    addGlobalVariable(name, value, secret);
  }

  public void removeGlobalVariable(String name)
      throws GlobalVariablesException, PasswordManagerException {
    addGlobalVariable(name, null, false);
  }
}
