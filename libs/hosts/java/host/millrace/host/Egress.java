package millrace.host;

import java.io.IOException;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.util.List;
import millrace.wire.Line;
import millrace.wire.Problem;

/**
 * Applies the server's egress rule. Socket, URL and HttpClient all ask the default proxy selector
 * before they connect. It stops mistakes, and is no sandbox: code can go around it.
 */
final class Egress extends ProxySelector {
  private final ProxySelector usual = ProxySelector.getDefault();

  @Override
  public List<Proxy> select(URI uri) {
    int port =
        uri.getPort() >= 0 ? uri.getPort() : "https".equalsIgnoreCase(uri.getScheme()) ? 443 : 80;
    String host =
        uri.getHost() != null
            ? uri.getHost()
            : String.valueOf(uri.getAuthority()).replaceAll(".*@|:\\d+$", "");
    try {
      Line.ask("mayConnect", host, String.valueOf(port));
    } catch (Problem refusal) {
      throw new SecurityException(refusal.getMessage());
    }
    return usual.select(uri);
  }

  @Override
  public void connectFailed(URI uri, SocketAddress address, IOException failure) {
    usual.connectFailed(uri, address, failure);
  }
}
