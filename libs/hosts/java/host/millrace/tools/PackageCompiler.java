package millrace.tools;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.zip.ZipFile;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import millrace.host.Java8Classes;

/**
 * Compiles the sources of one package for each folder that is named on standard input. It reads the
 * folder's {@code job}, and leaves {@code classes} and a list of {@code failures} there.
 */
public final class PackageCompiler {
  /** Each round of repairs may uncover errors that the compiler had not reached. */
  private static final int MAX_ROUNDS = 8;

  private final Path classes;
  private final StandardJavaFileManager files;
  private final List<SourceFile> sources = new ArrayList<>();
  private final Set<SourceFile> begun = new HashSet<>();
  private final List<String> failures = new ArrayList<>();

  private PackageCompiler(Path classes, StandardJavaFileManager files) {
    this.classes = classes;
    this.files = files;
  }

  public static void main(String[] arguments) throws IOException {
    BufferedReader folders =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    // One file manager for all, so that the JDK and each jar are indexed once.
    try (StandardJavaFileManager files =
        Compilation.JAVAC.getStandardFileManager(null, Locale.ROOT, null)) {
      files.setLocation(StandardLocation.SOURCE_PATH, List.of());
      for (String line; (line = folders.readLine()) != null; ) {
        Path folder = Path.of(line);
        PackageCompiler compiler =
            new PackageCompiler(Files.createDirectory(folder.resolve("classes")), files);
        compiler.run(folder.resolve("job"));
        Files.write(folder.resolve("failures"), compiler.failures);
        System.out.println("compiled");
      }
    }
  }

  private void run(Path job) throws IOException {
    List<Path> classpath = new ArrayList<>(List.of(Path.of(System.getProperty("java.class.path"))));
    Files.readAllLines(job.resolve("classpath")).stream()
        .map(Path::of)
        .filter(PackageCompiler::isReadable)
        .forEach(classpath::add);
    classpath.add(Path.of(Java8Classes.FOLDER));
    files.setLocationFromPaths(StandardLocation.CLASS_PATH, classpath);
    for (String line : Files.readAllLines(job.resolve("index"))) {
      String[] fields = line.split("\t");
      String text = Files.readString(job.resolve(String.valueOf(sources.size())));
      sources.add(new SourceFile(fields[0], fields[1], Boolean.parseBoolean(fields[2]), text));
    }
    for (SourceFile source : List.copyOf(sources)) compile(source);
  }

  /** False if it has been, or is being, compiled already. */
  private boolean compile(SourceFile source) throws IOException {
    if (!begun.add(source)) return false;
    Fault first = null;
    for (int round = 1; round <= MAX_ROUNDS; round++) {
      Compilation compilation = new Compilation(source, sources, files);
      if (compilation.errors.isEmpty()) {
        write(compilation.classFiles);
        return true;
      }
      if (compileCulprits(compilation)) continue;
      var own = compilation.errors.stream().filter(error -> error.getSource() == source).toList();
      if (first == null) first = Fault.of(own.isEmpty() ? compilation.errors : own);
      if (source.isOptional || own.isEmpty() || !Repairs.apply(source, own)) break;
    }
    sources.remove(source);
    Fault fault =
        first != null
            ? first
            : new Fault(
                "INVALID_DEFINITION", "the classes that " + source.path + " uses do not compile");
    failures.add(String.join("\t", source.className, fault.code(), fault.message()));
    return true;
  }

  /** Another source whose declarations have errors is repaired, or given up, first. */
  private boolean compileCulprits(Compilation compilation) throws IOException {
    boolean any = false;
    for (var error : compilation.errors) {
      if (error.getSource() instanceof SourceFile other) any |= compile(other);
    }
    return any;
  }

  private void write(Map<String, byte[]> classFiles) throws IOException {
    for (var entry : classFiles.entrySet()) {
      Path file = classes.resolve(entry.getKey().replace('.', '/') + ".class");
      Files.createDirectories(file.getParent());
      Files.write(file, entry.getValue());
    }
  }

  /** A class loader passes over a damaged jar, but javac would stop at it. */
  private static boolean isReadable(Path entry) {
    if (Files.isDirectory(entry)) return true;
    try (ZipFile archive = new ZipFile(entry.toFile())) {
      return archive.size() > 0;
    } catch (IOException damaged) {
      return false;
    }
  }
}
