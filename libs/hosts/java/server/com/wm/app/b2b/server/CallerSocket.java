package com.wm.app.b2b.server;

import com.softwareag.util.IDataMap;
import com.wm.data.IData;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.UnknownHostException;
import millrace.host.Call;

/** The addresses of a call's connection. The connection itself is the gateway's. */
final class CallerSocket extends Socket {
  private final IDataMap addresses;

  private CallerSocket(IData addresses) {
    this.addresses = new IDataMap(addresses);
  }

  static CallerSocket current() {
    Object found = Call.invokeForAnswer("pub.flow:getTransportInfo", "transport", "http", "ipInfo");
    return found instanceof IData addresses ? new CallerSocket(addresses) : null;
  }

  @Override
  public InetAddress getInetAddress() {
    return address("remoteIp");
  }

  @Override
  public InetAddress getLocalAddress() {
    return address("localIp");
  }

  @Override
  public int getPort() {
    return addresses.getAsInteger("remotePort", 0);
  }

  @Override
  public int getLocalPort() {
    return addresses.getAsInteger("localPort", -1);
  }

  @Override
  public SocketAddress getRemoteSocketAddress() {
    return new InetSocketAddress(getInetAddress(), getPort());
  }

  private InetAddress address(String key) {
    try {
      return InetAddress.getByName(addresses.getAsString(key));
    } catch (UnknownHostException notAnAddress) {
      return null;
    }
  }
}
