package millrace.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.wm.app.b2b.client.AccessException;
import com.wm.app.b2b.client.IllegalRequestException;
import com.wm.app.b2b.client.ServiceException;
import com.wm.data.IData;
import com.wm.util.Values;
import java.io.IOException;
import java.net.CookieManager;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Base64;
import java.util.Objects;
import java.util.Set;

/** One Millrace server, as one user reaches it over HTTP. */
public final class Server {
  /** No answer came, or one that says to try later. */
  public static final class Unavailable extends ServiceException {
    private static final long serialVersionUID = 1;

    Unavailable(String message, Throwable cause) {
      super(message, null, cause);
    }
  }

  private static final String PIPELINE_TYPE = "application/vnd.millrace.pipeline+xml";
  private static final Set<Integer> TRY_LATER = Set.of(408, 429, 502, 503, 504);

  private final String url;
  private final String user;
  private final String password;
  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .connectTimeout(Duration.ofSeconds(10))
          .cookieHandler(new CookieManager())
          .build();

  public Server(String url, String user, String password) throws IllegalRequestException {
    this.url = url.replaceFirst("/$", "");
    this.user = user;
    this.password = Objects.requireNonNullElse(password, "");
    try {
      HttpRequest.newBuilder(URI.create(url));
    } catch (IllegalArgumentException error) {
      throw new IllegalRequestException(url + " is not the address of a server");
    }
  }

  public static String pathOf(String folder, String service) {
    return (URLEncoder.encode(folder, UTF_8) + "/" + URLEncoder.encode(service, UTF_8))
        .replace("+", "%20");
  }

  /** Says whose a stored job is, and holds no secret. */
  String identity() {
    return Objects.requireNonNullElse(user, "") + "@" + url;
  }

  /** Waits as long as the service takes. */
  public Values call(String method, String path, IData input) throws ServiceException {
    return send(request(method, path, input));
  }

  HttpRequest.Builder request(String method, String path, IData input) throws ServiceException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url + path)).header("Accept", PIPELINE_TYPE);
    if (user != null) {
      byte[] login = (user + ":" + password).getBytes(UTF_8);
      request.header("Authorization", "Basic " + Base64.getEncoder().encodeToString(login));
    }
    if (input == null) return request.method(method, HttpRequest.BodyPublishers.noBody());
    return request
        .header("Content-Type", PIPELINE_TYPE)
        .method(method, HttpRequest.BodyPublishers.ofString(PipelineWriter.write(input)));
  }

  Values send(HttpRequest.Builder request) throws ServiceException {
    try {
      HttpResponse<byte[]> reply =
          http.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
      boolean isPipeline =
          reply.headers().firstValue("Content-Type").orElse("").startsWith(PIPELINE_TYPE);
      Values body =
          isPipeline
              ? PipelineReader.read(reply.body())
              : new Values(new Object[][] {{"$response", reply.body()}});
      if (reply.statusCode() >= 300) throw errorOf(reply.statusCode(), body);
      return body;
    } catch (IOException error) {
      throw new Unavailable("cannot reach " + url + ": " + error, error);
    } catch (InterruptedException error) {
      Thread.currentThread().interrupt();
      throw new Unavailable("interrupted while waiting for " + url, error);
    }
  }

  private ServiceException errorOf(int status, Values body) {
    String message =
        Objects.requireNonNullElse(body.getString("$error"), url + " answered " + status);
    if (TRY_LATER.contains(status)) return new Unavailable(message, null);
    if (status == 401 || status == 403) return new AccessException(message);
    return new ServiceException(message, body.getString("$errorType"), null);
  }
}
