package millrace.wire;

import com.wm.data.IData;
import java.io.StringReader;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import millrace.data.Records;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;

/**
 * Shows a flow's XML node to Java code as a DOM node, parsed when it is first used. It goes back as
 * it came.
 */
final class XmlNodes implements InvocationHandler {
  private final HostObject object;
  private Node node;

  private XmlNodes(HostObject object) {
    this.object = object;
  }

  /** A DOM node for a document or an element, and any other object as it is. */
  static Object view(HostObject object) {
    Class<?> type =
        switch (object.className()) {
          case "com.wm.lang.xml.Document" -> Document.class;
          case "com.wm.lang.xml.ElementNode" -> Element.class;
          default -> null;
        };
    return type == null
        ? object
        : Proxy.newProxyInstance(
            XmlNodes.class.getClassLoader(), new Class<?>[] {type}, new XmlNodes(object));
  }

  /** The reverse of {@link #view}. */
  static Object original(Object value) {
    return value instanceof Proxy && Proxy.getInvocationHandler(value) instanceof XmlNodes view
        ? view.object
        : value;
  }

  @Override
  public Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
    if (method.getName().equals("equals")) return proxy == arguments[0];
    try {
      return method.invoke(method.getDeclaringClass() == Object.class ? object : node(), arguments);
    } catch (InvocationTargetException failure) {
      throw failure.getCause();
    }
  }

  private synchronized Node node() throws Exception {
    if (node != null) return node;
    IData found = (IData) Line.ask("xmlNode", object.handle());
    DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
    DocumentBuilder builder = factory.newDocumentBuilder();
    // External entities are never fetched.
    builder.setEntityResolver((publicId, systemId) -> new InputSource(new StringReader("")));
    Document document =
        builder.parse(new InputSource(new StringReader(Records.text(found, "text").strip())));
    int element = ((Number) Records.get(found, "element")).intValue();
    node = element < 0 ? document : document.getElementsByTagName("*").item(element);
    return node;
  }
}
