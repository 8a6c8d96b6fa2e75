import io.vertx.core.Future;
import io.vertx.ext.auth.User;
import io.vertx.ext.auth.authentication.AuthenticationProvider;
import io.vertx.ext.web.handler.BasicAuthHandler;
import jakarta.xml.bind.JAXBContext;
import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlRootElement;
import java.util.ArrayList;
import java.util.List;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.component.platform.http.vertx.VertxPlatformHttpServer;
import org.apache.camel.component.platform.http.vertx.VertxPlatformHttpServerConfiguration;
import org.apache.camel.component.platform.http.vertx.auth.AuthenticationConfig.AuthenticationConfigEntry;
import org.apache.camel.converter.jaxb.JaxbDataFormat;
import org.apache.camel.main.Main;

/** The order workload as a Camel route, with JAXB and the mapping in plain Java. */
public class Orders extends RouteBuilder {
  public static void main(String[] args) throws Exception {
    Main main = new Main();
    main.configure().addRoutesBuilder(new Orders());
    main.run(args);
  }

  @Override
  public void configure() throws Exception {
    getContext().addService(server());
    JaxbDataFormat xml = new JaxbDataFormat(JAXBContext.newInstance(PO.class, Ack.class));
    xml.setPrettyPrint(false);

    from("platform-http:/invoke/bench.orders/acknowledge?httpMethodRestrict=POST")
        .unmarshal(xml)
        .setBody(exchange -> acknowledge(exchange.getMessage().getBody(PO.class)))
        .marshal(xml)
        .removeHeaders("*")
        .setHeader(Exchange.CONTENT_TYPE, constant("text/xml"));
  }

  static VertxPlatformHttpServer server() {
    AuthenticationProvider users =
        (login, answer) -> {
          boolean isRight =
              "Administrator".equals(login.getString("username"))
                  && "correct horse".equals(login.getString("password"));
          answer.handle(
              isRight
                  ? Future.succeededFuture(User.fromName("Administrator"))
                  : Future.failedFuture("wrong login"));
        };
    var entry = new AuthenticationConfigEntry();
    entry.setPath("/*");
    entry.setAuthenticationProviderFactory(vertx -> users);
    entry.setAuthenticationHandlerFactory(BasicAuthHandler::create);

    var settings = new VertxPlatformHttpServerConfiguration();
    settings.setBindHost("127.0.0.1");
    settings.setBindPort(Integer.parseInt(System.getenv("PORT")));
    settings.getAuthenticationConfig().setEnabled(true);
    settings.getAuthenticationConfig().getEntries().clear();
    settings.getAuthenticationConfig().getEntries().add(entry);
    return new VertxPlatformHttpServer(settings);
  }

  static Ack acknowledge(PO order) {
    Ack ack = new Ack();
    ack.order = order.id;
    ack.buyer = order.Buyer;
    for (Item item : order.Item) {
      Line line = new Line();
      line.sku = item.Sku.toUpperCase();
      line.amount = item.Qty * item.Price;
      line.review = line.amount > 100 ? "yes" : "no";
      ack.line.add(line);
      ack.total += line.amount;
    }
    return ack;
  }

  @XmlRootElement(name = "PO")
  public static class PO {
    @XmlAttribute public String id;
    public String Buyer;
    public List<Item> Item;
  }

  public static class Item {
    public String Sku;
    public double Qty;
    public double Price;
  }

  @XmlRootElement(name = "Ack")
  public static class Ack {
    @XmlAttribute public String order;
    public String buyer;
    public List<Line> line = new ArrayList<>();
    public double total;
  }

  public static class Line {
    public String sku;
    public double amount;
    public String review;
  }
}
