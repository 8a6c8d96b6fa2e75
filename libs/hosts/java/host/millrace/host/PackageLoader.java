package millrace.host;

import com.softwareag.util.IDataMap;
import com.wm.data.IData;
import com.wm.data.IDataFactory;
import com.wm.util.Values;
import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import millrace.wire.Line;
import millrace.wire.Problem;

/**
 * One version of one package's code. It looks in the API, the shared jars, the package itself, and
 * then the packages that it requires.
 */
final class PackageLoader extends URLClassLoader {
  static {
    registerAsParallelCapable();
  }

  private static final List<MethodType> SERVICE_FORMS =
      List.of(
          MethodType.methodType(void.class, IData.class),
          MethodType.methodType(Values.class, Values.class));

  private final List<PackageLoader> required;

  private final Map<String, MethodHandle> entryPoints = new ConcurrentHashMap<>();
  private final List<String> startup;
  private boolean starting;
  private volatile boolean started;

  PackageLoader(IDataMap code, URLClassLoader shared, List<PackageLoader> directlyRequired) {
    super(code.getAsString("name"), urlsOf(List.of(code.getAsStringArray("classpath"))), shared);
    required =
        directlyRequired.stream()
            .flatMap(loader -> Stream.concat(Stream.of(loader), loader.required.stream()))
            .distinct()
            .toList();
    startup = List.of(code.getAsStringArray("startup"));
  }

  static URL[] urlsOf(List<String> paths) {
    URL[] urls = new URL[paths.size()];
    try {
      for (int i = 0; i < urls.length; i++) urls[i] = Path.of(paths.get(i)).toUri().toURL();
    } catch (MalformedURLException impossible) {
      throw new IllegalStateException(impossible);
    }
    return urls;
  }

  /**
   * In a JVM that replaces one that died, runs the startup services again, which rebuilds static
   * state.
   */
  void start() {
    if (started) return;
    required.forEach(PackageLoader::start);
    synchronized (entryPoints) {
      // A startup service's own calls come through here too, and must not run the next one early.
      if (starting) return;
      starting = true;
      for (String service : startup) {
        try {
          Line.ask("invoke", service, IDataFactory.create());
        } catch (Problem problem) {
          System.err.println("startup service " + service + " failed: " + problem.getMessage());
        }
      }
      started = true;
    }
  }

  /** The method of a service, as {@code void (IData)} or {@code Values (Values)}. */
  MethodHandle entryPoint(String className, String method) {
    String key = className + "#" + method;
    MethodHandle known = entryPoints.get(key);
    if (known != null) return known;
    MethodHandle found = lookUp(className, method);
    entryPoints.put(key, found);
    return found;
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    try {
      return getParent().loadClass(name);
    } catch (ClassNotFoundException notShared) {
      for (PackageLoader loader : selfAndRequired()) {
        Class<?> found = loader.ownClass(name);
        if (found != null) return found;
      }
      return Java8Classes.load(name);
    }
  }

  @Override
  public URL getResource(String name) {
    URL url = super.getResource(name);
    for (int i = 0; url == null && i < required.size(); i++)
      url = required.get(i).findResource(name);
    return url;
  }

  @Override
  public Enumeration<URL> getResources(String name) throws IOException {
    List<URL> urls = Collections.list(super.getResources(name));
    for (PackageLoader loader : required) urls.addAll(Collections.list(loader.findResources(name)));
    return Collections.enumeration(urls);
  }

  private List<PackageLoader> selfAndRequired() {
    return Stream.concat(Stream.of(this), required.stream()).toList();
  }

  private Class<?> ownClass(String name) {
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      if (loaded != null && loaded.getClassLoader() == this) return loaded;
      try {
        return findClass(name);
      } catch (ClassNotFoundException notHere) {
        return null;
      }
    }
  }

  private MethodHandle lookUp(String className, String method) {
    try {
      Class<?> type = loadClass(className);
      MethodHandles.Lookup lookup = MethodHandles.privateLookupIn(type, MethodHandles.lookup());
      for (MethodType form : SERVICE_FORMS) {
        try {
          return lookup.findStatic(type, method, form);
        } catch (NoSuchMethodException otherForm) {
          // Reflection would find it at once, but fails on a class whose other methods name
          // something absent.
        }
      }
      throw new Problem(
          "INVALID_DEFINITION",
          "the class "
              + className
              + " has no method static void "
              + method
              + "(IData) or static Values "
              + method
              + "(Values)",
          null);
    } catch (ClassNotFoundException absent) {
      throw new Problem(
          "INVALID_DEFINITION",
          "package " + getName() + " has no class, source or java.frag for " + className,
          null);
    } catch (IllegalAccessException | UnsupportedClassVersionError unusable) {
      if (unusable.getCause() instanceof LinkageError error) throw error;
      throw new Problem("INVALID_DEFINITION", unusable.getMessage(), null);
    }
  }
}
