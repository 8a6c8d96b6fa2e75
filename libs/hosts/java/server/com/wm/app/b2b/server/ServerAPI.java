package com.wm.app.b2b.server;

import com.wm.data.IData;
import com.wm.data.IDataFactory;
import com.wm.util.JournalLogger;
import java.io.File;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import millrace.data.Coercions;
import millrace.data.Records;
import millrace.host.Call;
import millrace.wire.Line;

/** Facts about the server and its packages. */
public class ServerAPI {
  public static String getServerName() {
    try {
      return InetAddress.getLocalHost().getHostName();
    } catch (UnknownHostException unnamed) {
      return "localhost";
    }
  }

  /** The port that the call came in on, or -1. */
  public static int getCurrentPort() {
    IData pipeline = IDataFactory.create();
    if (Call.current() != null) Line.ask("invoke", "pub.flow:getTransportInfo", pipeline);
    Object found = pipeline;
    for (String key : List.of("transport", "http", "ipInfo", "localPort"))
      found = found instanceof IData record ? Records.get(record, key) : null;
    return Coercions.number(found, Integer::valueOf, -1).intValue();
  }

  public static File getServerConfigDir() {
    return Server.getResources().getConfigDir();
  }

  /** Null if there is no such package. */
  public static File getPackageConfigDir(String packageName) {
    Package found = PackageManager.getPackage(packageName);
    return found == null ? null : new File(found.getStore().getPackageDir(), "config");
  }

  public static String[] getPackages() {
    return (String[]) Line.ask("packageNames");
  }

  public static String[] getEnabledPackages() {
    return getPackages();
  }

  public static void logError(Throwable failure) {
    StringWriter trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    JournalLogger.logError(0, 0, trace);
  }
}
