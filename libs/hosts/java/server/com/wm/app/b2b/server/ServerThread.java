package com.wm.app.b2b.server;

/** A thread that starts with the user and session of the thread that made it. */
public class ServerThread extends Thread {
  private InvokeState state = (InvokeState) InvokeState.getCurrentState().clone();
  private volatile long startTime;

  public ServerThread() {}

  public ServerThread(Runnable task) {
    super(task);
  }

  public ServerThread(Runnable task, String name) {
    super(task, name);
  }

  public InvokeState getInvokeState() {
    return state;
  }

  public void setInvokeState(InvokeState state) {
    this.state = state;
  }

  public void setStartTime() {
    startTime = System.currentTimeMillis();
  }

  public long getStartTime() {
    return startTime;
  }
}
