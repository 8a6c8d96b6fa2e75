package millrace.host;

import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;

/**
 * Our versions of classes that the JDK dropped after Java 8. They come last, so that a package's
 * own jar wins.
 */
public final class Java8Classes {
  /** Beside the API's classes, but not on the class path. */
  public static final String FOLDER =
      Path.of(System.getProperty("java.class.path")).resolveSibling("java8").toString();

  private static final ClassLoader LOADER =
      new URLClassLoader(
          "java8", PackageLoader.urlsOf(List.of(FOLDER)), ClassLoader.getPlatformClassLoader());

  private Java8Classes() {}

  static Class<?> load(String name) throws ClassNotFoundException {
    return LOADER.loadClass(name);
  }
}
