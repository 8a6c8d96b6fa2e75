package javax.activation;

import java.util.Locale;

/** A content type with its parameters (RFC 2045). */
public class MimeType {
  private String primaryType = "application";
  private String subType = "*";
  private MimeTypeParameterList parameters = new MimeTypeParameterList();

  public MimeType() {}

  public MimeType(String primaryType, String subType) throws MimeTypeParseException {
    this.primaryType = token(primaryType);
    this.subType = token(subType);
  }

  public MimeType(String text) throws MimeTypeParseException {
    String base = text.split(";", 2)[0];
    int slash = base.indexOf('/');
    if (slash < 0) throw new MimeTypeParseException("the content type has no subtype: " + text);
    primaryType = token(base.substring(0, slash));
    subType = token(base.substring(slash + 1));
    parameters = new MimeTypeParameterList(text.substring(base.length()));
  }

  public String getPrimaryType() {
    return primaryType;
  }

  public void setPrimaryType(String type) throws MimeTypeParseException {
    primaryType = token(type);
  }

  public String getSubType() {
    return subType;
  }

  public void setSubType(String type) throws MimeTypeParseException {
    subType = token(type);
  }

  public String getBaseType() {
    return primaryType + "/" + subType;
  }

  public MimeTypeParameterList getParameters() {
    return parameters;
  }

  public String getParameter(String name) {
    return parameters.get(name);
  }

  public void setParameter(String name, String value) {
    parameters.set(name, value);
  }

  public void removeParameter(String name) {
    parameters.remove(name);
  }

  public boolean match(String other) throws MimeTypeParseException {
    return match(new MimeType(other));
  }

  public boolean match(MimeType other) {
    return primaryType.equals(other.getPrimaryType())
        && (subType.equals("*")
            || other.getSubType().equals("*")
            || subType.equals(other.getSubType()));
  }

  @Override
  public String toString() {
    return getBaseType() + parameters;
  }

  private static String token(String text) throws MimeTypeParseException {
    if (!text.trim().matches(MimeTypeParameterList.TOKEN))
      throw new MimeTypeParseException("not a type name: " + text);
    return text.trim().toLowerCase(Locale.ROOT);
  }
}
