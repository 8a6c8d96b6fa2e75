package javax.xml.bind;

import java.text.SimpleDateFormat;
import java.util.Base64;
import java.util.Calendar;
import java.util.HexFormat;
import java.util.Locale;
import javax.xml.datatype.DatatypeFactory;

/** The XML Schema text forms that code written for Java 8 most often borrows from JAXB. */
public final class DatatypeConverter {
  private DatatypeConverter() {}

  public static String printBase64Binary(byte[] bytes) {
    return Base64.getEncoder().encodeToString(bytes);
  }

  public static byte[] parseBase64Binary(String text) {
    return Base64.getMimeDecoder().decode(text);
  }

  public static String printHexBinary(byte[] bytes) {
    return HexFormat.of().withUpperCase().formatHex(bytes);
  }

  public static byte[] parseHexBinary(String text) {
    return HexFormat.of().parseHex(text);
  }

  public static Calendar parseDate(String text) {
    return parseDateTime(text);
  }

  public static Calendar parseTime(String text) {
    return parseDateTime(text);
  }

  public static Calendar parseDateTime(String text) {
    return DatatypeFactory.newDefaultInstance()
        .newXMLGregorianCalendar(text.trim())
        .toGregorianCalendar();
  }

  public static String printDateTime(Calendar time) {
    SimpleDateFormat format =
        new SimpleDateFormat(
            "yyyy-MM-dd'T'HH:mm:ss" + (time.get(Calendar.MILLISECOND) == 0 ? "" : ".SSS") + "XXX",
            Locale.ROOT);
    format.setTimeZone(time.getTimeZone());
    return format.format(time.getTime());
  }
}
