package millrace.tools;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;

/** Why some code does not compile, with the code of the problem that its callers get. */
record Fault(String code, String message) {
  /** The compiler's codes for a class, package or member that is absent. */
  private static final Pattern ABSENT =
      Pattern.compile(
          "compiler\\.err\\.(?:cant\\.resolve|doesnt\\.exist|cant\\.access|package\\.not\\.visible).*");

  private static final Pattern VENDOR_TYPE =
      Pattern.compile("\\bcom\\.(?:wm|softwareag|webmethods)\\.");
  private static final Pattern CLASS_SYMBOL =
      Pattern.compile("symbol: +(?:class \\w|variable [A-Z]\\w*[a-z])");
  private static final int ERRORS_SHOWN = 3;

  static Fault of(List<Diagnostic<? extends JavaFileObject>> errors) {
    String shown =
        errors.stream().limit(ERRORS_SHOWN).map(Fault::describe).collect(Collectors.joining("; "));
    boolean lacksLibrary = errors.stream().anyMatch(Fault::lacksLibrary);
    return new Fault(
        lacksLibrary ? "UNSUPPORTED" : "INVALID_DEFINITION",
        "the Java source does not compile: " + shown);
  }

  private static String describe(Diagnostic<? extends JavaFileObject> error) {
    String message =
        error.getMessage(Locale.ROOT).replaceAll("\\s*\\n\\s*", ", ").replaceAll("\\s+", " ");
    return error.getSource() instanceof SourceFile file
        ? file.path + ":" + error.getLineNumber() + ": " + message
        : message;
  }

  /** An absent class, or a member that our API lacks, as against a mistake in the source. */
  private static boolean lacksLibrary(Diagnostic<? extends JavaFileObject> error) {
    String code = error.getCode();
    String message = error.getMessage(Locale.ROOT);
    boolean isVendors = VENDOR_TYPE.matcher(message).find();
    if (code.contains("cant.apply.symbol")) return isVendors;
    if (!ABSENT.matcher(code).matches()) return false;
    return !code.contains("cant.resolve") || isVendors || CLASS_SYMBOL.matcher(message).find();
  }
}
