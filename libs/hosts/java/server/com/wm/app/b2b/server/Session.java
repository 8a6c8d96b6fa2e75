package com.wm.app.b2b.server;

import com.wm.util.Values;
import java.util.Date;

/** A caller's session. What services put in it stays in this JVM until the session ends. */
public class Session extends Values {
  private static final long serialVersionUID = 1;

  private final String name;
  private final String id;
  private final long timeout;
  private final long start = System.currentTimeMillis();
  private transient User user = new User("Default");

  public Session(String name, long timeout, String id) {
    this.name = name;
    this.timeout = timeout;
    this.id = id;
  }

  public String getName() {
    return name;
  }

  public String getSessionID() {
    return id;
  }

  public long getTimeout() {
    return timeout;
  }

  public Date getStart() {
    return new Date(start);
  }

  public long getAge() {
    return System.currentTimeMillis() - start;
  }

  public User getUser() {
    return user;
  }

  public void setUser(User user) {
    this.user = user;
  }

  public boolean isExpired() {
    return false;
  }
}
