package millrace.tools;

import java.io.File;
import java.io.IOException;
import java.lang.invoke.MethodType;
import java.lang.module.ModuleReader;
import java.lang.module.ResolvedModule;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Prints the classes that this JDK exports, as {@code java/util/List}. Those that our API extends
 * follow again with a dot, and then with each method and its descriptor.
 */
public final class JdkClasses {
  private JdkClasses() {}

  public static void main(String[] arguments) throws IOException, ClassNotFoundException {
    StringBuilder names = new StringBuilder();
    for (ResolvedModule resolved : ModuleLayer.boot().configuration().modules()) {
      Module module = ModuleLayer.boot().findModule(resolved.name()).orElseThrow();
      try (ModuleReader reader = resolved.reference().open()) {
        reader
            .list()
            .filter(path -> isExportedClass(module, path))
            .forEach(path -> names.append(path, 0, path.length() - ".class".length()).append('\n'));
      }
    }
    for (Class<?> type : extendedByApi()) addMethods(type, names);
    System.out.print(names);
  }

  private static boolean isExportedClass(Module module, String path) {
    int slash = path.lastIndexOf('/');
    return slash > 0
        && path.endsWith(".class")
        && module.isExported(path.substring(0, slash).replace('/', '.'));
  }

  private static Set<Class<?>> extendedByApi() throws IOException, ClassNotFoundException {
    Path api = Path.of(System.getProperty("java.class.path"));
    Set<Class<?>> supertypes = new HashSet<>();
    try (Stream<Path> files = Files.walk(api)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String name =
            api.relativize(file)
                .toString()
                .replace(File.separatorChar, '.')
                .replaceFirst("\\.class$", "");
        if (!name.startsWith("com.") && !name.startsWith("millrace.data.")) continue;
        Class<?> type = Class.forName(name, false, JdkClasses.class.getClassLoader());
        Collections.addAll(supertypes, type.getInterfaces());
        supertypes.add(type.getSuperclass());
      }
    }
    supertypes.removeIf(type -> type == null || type.getClassLoader() != null);
    return supertypes;
  }

  private static void addMethods(Class<?> type, StringBuilder names) {
    String prefix = type.getName().replace('.', '/') + ".";
    names.append(prefix).append('\n');
    List<Method> methods = new ArrayList<>(List.of(type.getMethods()));
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass())
      Collections.addAll(methods, owner.getDeclaredMethods());
    for (Method method : methods) {
      MethodType form = MethodType.methodType(method.getReturnType(), method.getParameterTypes());
      names.append(prefix).append(method.getName()).append(form.descriptorString()).append('\n');
    }
  }
}
