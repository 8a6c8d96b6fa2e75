package millrace.tools;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import javax.lang.model.element.Modifier;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import millrace.host.Failures;

/**
 * All the services of a folder share one class, and one that does not compile should not stop the
 * others. So a bad import or static declaration is left out, and a bad method body is replaced by
 * one that throws the compiler's message.
 */
final class Repairs {
  private record Edit(int start, int end, String text) {}

  private final SourceFile source;
  private final CompilationUnitTree unit;
  private final SourcePositions positions;
  private final List<Diagnostic<? extends JavaFileObject>> left;
  private final List<Edit> edits = new ArrayList<>();
  private Fault lostMember;

  private Repairs(
      SourceFile source, JavacTask task, List<Diagnostic<? extends JavaFileObject>> errors)
      throws IOException {
    this.source = source;
    unit = task.parse().iterator().next();
    positions = Trees.instance(task).getSourcePositions();
    left = new ArrayList<>(errors);
  }

  /** Changes the source's text, or returns false if an error lies where no repair helps. */
  static boolean apply(SourceFile source, List<Diagnostic<? extends JavaFileObject>> errors)
      throws IOException {
    DiagnosticCollector<JavaFileObject> syntax = new DiagnosticCollector<>();
    JavacTask task =
        (JavacTask)
            Compilation.JAVAC.getTask(
                Writer.nullWriter(), null, syntax, Compilation.OPTIONS, null, List.of(source));
    Repairs repairs = new Repairs(source, task, errors);
    boolean isReadable =
        syntax.getDiagnostics().stream()
            .noneMatch(found -> found.getKind() == Diagnostic.Kind.ERROR);
    return isReadable && repairs.apply();
  }

  private boolean apply() {
    for (ImportTree line : unit.getImports()) {
      var errors = take(startOf(line), endOf(line));
      if (errors.isEmpty()) continue;
      source.lostImports.put(
          line.getQualifiedIdentifier().toString().replaceAll(".*\\.", ""), Fault.of(errors));
      replace(line, "");
    }
    for (Tree type : unit.getTypeDecls()) {
      if (!(type instanceof ClassTree declared)) continue;
      declared.getMembers().forEach(this::dropIfBad);
      replaceBadBodies(declared);
    }
    if (!left.isEmpty()) return false;
    StringBuilder text = new StringBuilder(source.text);
    edits.sort(Comparator.comparingInt(Edit::start).reversed());
    for (Edit edit : edits) text.replace(edit.start, edit.end, edit.text);
    source.text = text.toString();
    if (source.lostMember == null) source.lostMember = lostMember;
    return true;
  }

  /** Leaves out a bad static field, or a static method whose heading is bad. */
  private void dropIfBad(Tree member) {
    int headingEnd = endOf(member);
    if (member instanceof MethodTree method
        && method.getModifiers().getFlags().contains(Modifier.STATIC)) {
      if (method.getBody() != null) headingEnd = startOf(method.getBody());
    } else if (!(member instanceof VariableTree field
        && field.getModifiers().getFlags().contains(Modifier.STATIC))) {
      return;
    }
    var errors = take(startOf(member), headingEnd);
    if (errors.isEmpty()) return;
    take(startOf(member), endOf(member));
    if (lostMember == null) lostMember = causeOf(errors);
    replace(member, "");
  }

  private void replaceBadBodies(Tree tree) {
    if (tree instanceof ClassTree type) type.getMembers().forEach(this::replaceBadBodies);
    if (!(tree instanceof MethodTree method) || method.getBody() == null) return;
    var errors = take(startOf(method), endOf(method));
    if (errors.isEmpty()) return;
    Fault fault = source.lostMember != null ? source.lostMember : causeOf(errors);
    String message = fault.message().replace("\\", "\\\\").replace("\"", "\\\"");
    String call =
        "%s.uncompiled(\"%s\", \"%s\")".formatted(Failures.class.getName(), fault.code(), message);
    replace(method.getBody(), "{ throw " + call + "; }");
  }

  /** The errors in this stretch of the text, which then count as dealt with. */
  private List<Diagnostic<? extends JavaFileObject>> take(int start, int end) {
    var inside =
        left.stream()
            .filter(error -> error.getPosition() >= start && error.getPosition() < end)
            .toList();
    left.removeAll(inside);
    return inside;
  }

  private void replace(Tree part, String text) {
    // The fields of `static A a, b;` begin at the same place.
    int start =
        Math.max(
            startOf(part),
            edits.stream()
                .filter(edit -> edit.start == startOf(part))
                .mapToInt(Edit::end)
                .max()
                .orElse(0));
    edits.add(
        new Edit(
            start,
            endOf(part),
            text + source.text.substring(start, endOf(part)).replaceAll("[^\\r\\n]+", "")));
  }

  private int startOf(Tree part) {
    return (int) positions.getStartPosition(unit, part);
  }

  private int endOf(Tree part) {
    return (int) positions.getEndPosition(unit, part);
  }

  /**
   * An import that failed says which library is absent, where its users only say that a name is
   * unknown.
   */
  private Fault causeOf(List<Diagnostic<? extends JavaFileObject>> errors) {
    Fault fault = Fault.of(errors);
    if (!fault.code().equals("UNSUPPORTED")) return fault;
    for (String word : fault.message().split("[^\\w$]+"))
      if (source.lostImports.containsKey(word)) return source.lostImports.get(word);
    return source.lostImports.getOrDefault("*", fault);
  }
}
