package com.wm.app.b2b.server;

import java.util.UUID;

/** Makes sessions for threads that work without a caller. */
public class StateManager {
  public static Session createContext(long timeout, String name, User user) {
    Session session = new Session(name, timeout, UUID.randomUUID().toString());
    if (user != null) session.setUser(user);
    return session;
  }
}
