package javax.activation;

/** A content type is malformed. */
public class MimeTypeParseException extends Exception {
  public MimeTypeParseException() {}

  public MimeTypeParseException(String message) {
    super(message);
  }
}
