package millrace.tools;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.tools.Diagnostic;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/**
 * One run of javac over one file. Other sources are read for their declarations only: a folder and
 * its subfolder are a class and a package of the same name, which javac refuses to compile
 * together.
 */
final class Compilation {
  static final JavaCompiler JAVAC = ToolProvider.getSystemJavaCompiler();
  static final List<String> OPTIONS =
      List.of(
          "-g",
          "-proc:none",
          "-implicit:none",
          "-Xprefer:source",
          "-nowarn",
          "-Xmaxerrs",
          "1000",
          "--should-stop=ifError=FLOW");

  final Map<String, byte[]> classFiles = new HashMap<>();
  final List<Diagnostic<? extends JavaFileObject>> errors = new ArrayList<>();

  Compilation(SourceFile source, List<SourceFile> visible, JavaFileManager files) {
    JAVAC
        .getTask(
            Writer.nullWriter(),
            new InMemory(files, visible),
            this::collect,
            OPTIONS,
            null,
            List.of(source))
        .call();
  }

  private void collect(Diagnostic<? extends JavaFileObject> diagnostic) {
    if (diagnostic.getKind() == Diagnostic.Kind.ERROR) errors.add(diagnostic);
  }

  private final class InMemory extends ForwardingJavaFileManager<JavaFileManager> {
    private final List<SourceFile> sources;

    InMemory(JavaFileManager files, List<SourceFile> sources) {
      super(files);
      this.sources = sources;
    }

    @Override
    public Iterable<JavaFileObject> list(
        Location location, String packageName, Set<JavaFileObject.Kind> kinds, boolean recurse)
        throws IOException {
      if (location != StandardLocation.SOURCE_PATH)
        return super.list(location, packageName, kinds, recurse);
      return sources.stream()
          .filter(source -> source.packageName().equals(packageName))
          .map(JavaFileObject.class::cast)
          .toList();
    }

    @Override
    public String inferBinaryName(Location location, JavaFileObject file) {
      return file instanceof SourceFile source
          ? source.className
          : super.inferBinaryName(location, file);
    }

    @Override
    public boolean isSameFile(FileObject a, FileObject b) {
      return a.toUri().equals(b.toUri());
    }

    @Override
    public JavaFileObject getJavaFileForOutput(
        Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
      return new SimpleJavaFileObject(Path.of("/", name + kind.extension).toUri(), kind) {
        @Override
        public OutputStream openOutputStream() {
          return new ByteArrayOutputStream() {
            @Override
            public void close() {
              classFiles.put(name, toByteArray());
            }
          };
        }
      };
    }
  }
}
