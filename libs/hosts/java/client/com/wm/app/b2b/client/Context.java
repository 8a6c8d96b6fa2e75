package com.wm.app.b2b.client;

import com.wm.data.IData;
import com.wm.lang.ns.NSName;
import com.wm.util.Values;
import millrace.client.Server;

/** Calls services and waits for their results. Its calls share one session on the server. */
public class Context extends BaseContext {
  public void connect(String address) throws ServiceException {
    connect(address, null, null);
  }

  public void connect(String host, int port, String user, String password) throws ServiceException {
    connect(host + ":" + port, user, password);
  }

  /** A body that the flow set itself comes back as the bytes {@code $response}. */
  public Values invoke(String folder, String service, Values input) throws ServiceException {
    return server().call("POST", "/invoke/" + Server.pathOf(folder, service), input);
  }

  public IData invoke(String folder, String service, IData input) throws ServiceException {
    return invoke(folder, service, Values.use(input));
  }

  public Values invoke(NSName name, Values input) throws ServiceException {
    return invoke(name.getInterfaceName().toString(), name.getNodeName().toString(), input);
  }

  public IData invoke(NSName name, IData input) throws ServiceException {
    return invoke(name, Values.use(input));
  }

  @Override
  void connecting(Server server) throws ServiceException {
    server.call("GET", "/invoke/wm.server/ping", null);
  }
}
