package millrace.client;

import com.wm.data.IDataCursor;
import com.wm.util.Values;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Date;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;

/** Reads a record from Values XML or IDataXMLCoder. */
final class PipelineReader {
  private static final Pattern CODE = Pattern.compile("\\\\" + "u([0-9a-f]{4})");

  private PipelineReader() {}

  static Values read(byte[] xml) throws IOException {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      Element root =
          factory.newDocumentBuilder().parse(new ByteArrayInputStream(xml)).getDocumentElement();
      return record(root.getTagName().equals("Values") ? root : children(root).get(0));
    } catch (ParserConfigurationException | SAXException error) {
      throw new IOException("not a pipeline: " + error.getMessage(), error);
    }
  }

  private static Values record(Element element) {
    Values record = new Values();
    IDataCursor cursor = record.getCursor();
    for (Element child : children(element)) {
      cursor.insertAfter(unescaped(child, child.getAttribute("name")), value(child));
    }
    return record;
  }

  private static Object value(Element element) {
    return switch (element.getTagName()) {
      case "null" -> null;
      case "record" -> record(element);
      case "array" -> list(element);
      // A live object stays on the server, and arrives as its text.
      case "object" -> record(element).get("text");
      case "Boolean", "jboolean" -> Boolean.valueOf(element.getTextContent());
      case "Date" -> date(element.getTextContent());
      case "bytes" -> Base64.getDecoder().decode(element.getTextContent());
      case "number", "double", "float" ->
          number(element.getAttribute("type"), element.getTextContent());
      default -> unescaped(element, element.getTextContent());
    };
  }

  private static Object[] list(Element element) {
    List<Object> items = new ArrayList<>();
    for (Element child : children(element)) {
      if (!child.getTagName().equals("column")) items.add(value(child));
    }
    return switch (element.getAttribute("type")) {
      case "record" -> items.toArray(new Values[0]);
      case "value" ->
          element.getAttribute("depth").equals("2")
              ? items.toArray(new String[0][])
              : items.toArray(new String[0]);
      default -> items.toArray();
    };
  }

  private static Date date(String text) {
    return text.contains("T") ? Date.from(Instant.parse(text)) : new Date(Long.parseLong(text));
  }

  private static Object number(String type, String text) {
    return switch (type.substring(type.lastIndexOf('.') + 1)) {
      case "Byte" -> Byte.valueOf(text);
      case "Short" -> Short.valueOf(text);
      case "Integer" -> Integer.valueOf(text);
      case "Long" -> Long.valueOf(text);
      case "Float" -> Float.valueOf(text);
      case "Double" -> Double.valueOf(text);
      case "BigInteger" -> new BigInteger(text);
      default -> new BigDecimal(text);
    };
  }

  private static String unescaped(Element element, String text) {
    if (!element.getAttribute("escaped").equals("true")) return text;
    return CODE.matcher(text)
        .replaceAll(
            code -> Matcher.quoteReplacement("" + (char) Integer.parseInt(code.group(1), 16)));
  }

  private static List<Element> children(Element parent) {
    List<Element> elements = new ArrayList<>();
    for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
      if (node instanceof Element element) elements.add(element);
    }
    return elements;
  }
}
