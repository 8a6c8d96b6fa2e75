package millrace.host;

import com.softwareag.util.IDataMap;
import com.wm.data.IData;
import java.net.URLClassLoader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import millrace.wire.Line;

/**
 * The class loaders of packages, made when first needed. A version is a hash of a package's code
 * and of what it requires.
 */
final class Packages {
  /** Calls that began before a reload still ask for the version before. */
  private static final int VERSIONS_KEPT = 2;

  private static final Map<String, PackageLoader> BY_VERSION = new ConcurrentHashMap<>();
  private static final Map<String, Deque<String>> VERSIONS = new HashMap<>();
  private static final Map<List<String>, URLClassLoader> SHARED = new HashMap<>();

  private Packages() {}

  static PackageLoader ready(String service, String version) {
    PackageLoader loader = BY_VERSION.get(version);
    if (loader == null) loader = define((IData) Line.ask("code", service));
    loader.start();
    return loader;
  }

  private static synchronized PackageLoader define(IData definition) {
    IDataMap code = new IDataMap(definition);
    String version = code.getAsString("version");
    PackageLoader known = BY_VERSION.get(version);
    if (known != null) return known;

    List<PackageLoader> required =
        Stream.of(code.getAsIDataArray("requires")).map(Packages::define).toList();
    URLClassLoader shared =
        SHARED.computeIfAbsent(
            List.of(code.getAsStringArray("sharedJars")),
            jars ->
                new URLClassLoader(
                    "shared", PackageLoader.urlsOf(jars), Packages.class.getClassLoader()));
    PackageLoader loader = new PackageLoader(code, shared, required);
    BY_VERSION.put(version, loader);
    Deque<String> versions =
        VERSIONS.computeIfAbsent(loader.getName(), absent -> new ArrayDeque<>());
    versions.add(version);
    if (versions.size() > VERSIONS_KEPT) BY_VERSION.remove(versions.remove());
    return loader;
  }
}
