package com.wm.app.b2b.client;

import millrace.client.Server;

/** The connection settings that {@link Context} and {@link TContext} share. */
public abstract class BaseContext {
  private boolean secure;
  private String user;
  private String password;
  private volatile Server server;

  /** Use HTTPS for an address that has no scheme. The JVM's trust store and proxies apply. */
  public void setSecure(boolean secure) {
    this.secure = secure;
  }

  public boolean isSecure() {
    return secure;
  }

  /** The login for a {@code connect} that names none. */
  public void setAuthentication(String user, String password) {
    this.user = user;
    this.password = password;
  }

  public boolean isConnected() {
    return server != null;
  }

  /** The address is {@code host:port} or a URL. With a null user, calls are anonymous. */
  public void connect(String address, String user, String password) throws ServiceException {
    if (user != null) setAuthentication(user, password);
    String url = address.contains("://") ? address : (secure ? "https://" : "http://") + address;
    Server candidate = new Server(url, this.user, this.password);
    connecting(candidate);
    server = candidate;
  }

  public void disconnect() {
    server = null;
  }

  abstract void connecting(Server server) throws ServiceException;

  Server server() throws IllegalRequestException {
    Server connected = server;
    if (connected == null) throw new IllegalRequestException("call connect first");
    return connected;
  }
}
