package millrace.client;

import com.wm.app.b2b.client.IllegalRequestException;
import com.wm.data.IData;
import com.wm.data.IDataCursor;
import java.util.Base64;
import java.util.Date;

/** Writes a record as Values XML, with the additions that keep every type. */
final class PipelineWriter {
  private final StringBuilder xml = new StringBuilder();

  static String write(IData record) throws IllegalRequestException {
    PipelineWriter writer = new PipelineWriter();
    writer.xml.append("<Values version=\"2.0\">\n");
    writer.entries(record);
    return writer.xml.append("</Values>\n").toString();
  }

  private void entries(IData record) throws IllegalRequestException {
    IDataCursor cursor = record.getCursor();
    while (cursor.next()) value(cursor.getKey(), cursor.getValue());
  }

  private void value(String key, Object value) throws IllegalRequestException {
    if (value == null) {
      leaf("null", key, "", "");
    } else if (value instanceof String text) {
      leaf("value", key, "", text);
    } else if (value instanceof Boolean) {
      leaf("Boolean", key, "", value.toString());
    } else if (value instanceof Number) {
      leaf("number", key, " type=\"" + value.getClass().getName() + "\"", value.toString());
    } else if (value instanceof Date date) {
      leaf("Date", key, "", Long.toString(date.getTime()));
    } else if (value instanceof byte[] bytes) {
      leaf("bytes", key, "", Base64.getEncoder().encodeToString(bytes));
    } else if (value instanceof IData record) {
      open("record", key, "");
      entries(record);
      xml.append("</record>\n");
    } else if (value instanceof Object[] items) {
      open("array", key, listAttributes(items));
      for (Object item : items) value(null, item);
      xml.append("</array>\n");
    } else {
      throw new IllegalRequestException("a " + value.getClass().getName() + " cannot be sent");
    }
  }

  private static String listAttributes(Object[] items) {
    if (items instanceof String[]) return " type=\"value\"";
    if (items instanceof String[][]) return " type=\"value\" depth=\"2\"";
    return items instanceof IData[] ? " type=\"record\"" : " type=\"object\"";
  }

  private void leaf(String tag, String key, String attributes, String text) {
    open(tag, key, attributes);
    xml.append(escaped(text)).append("</").append(tag).append(">\n");
  }

  private void open(String tag, String key, String attributes) {
    xml.append('<').append(tag).append(attributes).append(" escaped=\"true\"");
    if (key != null) xml.append(" name=\"").append(escaped(key)).append('"');
    xml.append('>');
  }

  /** XML cannot hold most control characters, so an element marked as escaped has them as codes. */
  private static String escaped(String text) {
    StringBuilder out = new StringBuilder();
    for (int point : text.codePoints().toArray()) {
      boolean isIllegal =
          point < ' ' || (point >= 0xD800 && point <= 0xDFFF) || point / 2 == 0x7FFF;
      if (isIllegal || point == '\\') out.append('\\').append(String.format("u%04x", point));
      else if ("<>&\"".indexOf(point) >= 0) out.append("&#").append(point).append(';');
      else out.appendCodePoint(point);
    }
    return out.toString();
  }
}
