package com.wm.net;

import com.wm.data.IData;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import millrace.data.Records;
import millrace.host.Call;
import millrace.wire.Line;

/**
 * The head of the HTTP request that began the call, or of its response, where changes take effect
 * at once.
 */
public class HttpHeader {
  private final Map<String, String> fields = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private String requestUrl;
  private boolean isResponse;

  public static HttpHeader ofRequest() {
    IData http = httpTransport();
    if (http == null) return null;
    HttpHeader header = new HttpHeader();
    header.requestUrl = Records.text(http, "requestUrl");
    if (Records.get(http, "requestHdrs") instanceof IData sent)
      Records.forEach(sent, (name, value) -> header.fields.put(name, (String) value));
    return header;
  }

  public static HttpHeader ofResponse() {
    if (httpTransport() == null) return null;
    HttpHeader header = new HttpHeader();
    header.isResponse = true;
    return (HttpHeader)
        Call.current().scope.state().computeIfAbsent(HttpHeader.class, absent -> header);
  }

  public String getRequestUrl() {
    return requestUrl;
  }

  public String getFieldValue(String name) {
    return fields.get(name);
  }

  public Map<String, String> getFieldsMap() {
    return Collections.unmodifiableMap(fields);
  }

  public void addField(String name, String value) {
    setField(name, fields.containsKey(name) ? fields.get(name) + ", " + value : value);
  }

  public void setField(String name, String value) {
    fields.put(name, value);
    if (isResponse)
      Line.ask(
          "invoke",
          "pub.flow:setResponseHeader",
          Records.of("fieldName", name, "fieldValue", value));
  }

  /** A field that has already been set on the response stays there. */
  public void clearField(String name) {
    fields.remove(name);
  }

  public void setResponse(int status, String reason) {
    Line.ask(
        "invoke",
        "pub.flow:setResponseCode",
        Records.of("responseCode", String.valueOf(status), "reasonPhrase", reason));
  }

  private static IData httpTransport() {
    return Records.asRecord(Call.invokeForAnswer("pub.flow:getTransportInfo", "transport", "http"));
  }
}
