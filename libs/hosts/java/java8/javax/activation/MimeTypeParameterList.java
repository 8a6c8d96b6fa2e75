package javax.activation;

import java.util.Collections;
import java.util.Enumeration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The parameters of a content type (RFC 2045). Names ignore case. */
public class MimeTypeParameterList {
  static final String TOKEN = "[!-~&&[^()<>@,;:/\\[\\]?=\\\\\"]]+";
  private static final Pattern PARAMETER =
      Pattern.compile(
          "\\s*;\\s*(" + TOKEN + ")\\s*=\\s*(?:(" + TOKEN + ")|\"((?:[^\"\\\\]|\\\\.)*+)\")");

  private final Map<String, String> parameters = new LinkedHashMap<>();

  public MimeTypeParameterList() {}

  public MimeTypeParameterList(String text) throws MimeTypeParseException {
    parse(text);
  }

  protected void parse(String text) throws MimeTypeParseException {
    if (text == null) return;
    Matcher parameter = PARAMETER.matcher(text);
    int end = 0;
    for (; parameter.region(end, text.length()).lookingAt(); end = parameter.end()) {
      set(
          parameter.group(1),
          parameter.group(2) != null
              ? parameter.group(2)
              : parameter.group(3).replaceAll("\\\\(.)", "$1"));
    }
    if (!text.substring(end).matches("\\s*;?\\s*"))
      throw new MimeTypeParseException("malformed parameters: " + text);
  }

  public int size() {
    return parameters.size();
  }

  public boolean isEmpty() {
    return parameters.isEmpty();
  }

  public String get(String name) {
    return parameters.get(keyOf(name));
  }

  public void set(String name, String value) {
    parameters.put(keyOf(name), value);
  }

  public void remove(String name) {
    parameters.remove(keyOf(name));
  }

  public Enumeration<String> getNames() {
    return Collections.enumeration(List.copyOf(parameters.keySet()));
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    parameters.forEach(
        (name, value) ->
            text.append("; ")
                .append(name)
                .append('=')
                .append(
                    value.matches(TOKEN)
                        ? value
                        : '"' + value.replaceAll("[\\\\\"]", "\\\\$0") + '"'));
    return text.toString();
  }

  private static String keyOf(String name) {
    return name.trim().toLowerCase(Locale.ROOT);
  }
}
