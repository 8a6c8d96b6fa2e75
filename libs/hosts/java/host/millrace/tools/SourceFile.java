package millrace.tools;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import javax.tools.SimpleJavaFileObject;

/**
 * The source of one top-level class, as the worker decoded it or put it together from fragments.
 */
final class SourceFile extends SimpleJavaFileObject {
  final String className;

  /** For messages. */
  final String path;

  /** The package has a class file too, which serves if this does not compile. */
  final boolean isOptional;

  /** Repairs change it, and keep every line where it was. */
  String text;

  /** Why a field or method was left out, which explains the errors of those that use it. */
  Fault lostMember;

  /** Why imports were left out, by the simple name that each brought, or {@code *}. */
  final Map<String, Fault> lostImports = new HashMap<>();

  SourceFile(String className, String path, boolean isOptional, String text) {
    super(Path.of("/", className.replace('.', '/') + ".java").toUri(), Kind.SOURCE);
    this.className = className;
    this.path = path;
    this.isOptional = isOptional;
    this.text = text;
  }

  String packageName() {
    return className.substring(0, Math.max(0, className.lastIndexOf('.')));
  }

  @Override
  public CharSequence getCharContent(boolean ignoreEncodingErrors) {
    return text;
  }
}
