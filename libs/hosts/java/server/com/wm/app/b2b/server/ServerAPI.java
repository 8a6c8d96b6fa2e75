package com.wm.app.b2b.server;

import com.wm.util.JournalLogger;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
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
    CallerSocket socket = CallerSocket.current();
    return socket == null ? -1 : socket.getLocalPort();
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

  public static LogOutputStream getLogStream(String fileName) {
    try {
      return new LogOutputStream(new File(Server.getLogDir(), fileName));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
