package millrace.host;

import com.wm.data.IData;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import millrace.wire.Line;

/**
 * Calls from threads that packages start. Each is a top-level call of its own, which ends just
 * before its answer arrives here, so the objects in that answer must outlive it for a moment.
 */
public final class DetachedCalls {
  private static final int GRACE_SECONDS = 10;
  private static final AtomicInteger RUNNING = new AtomicInteger();

  private DetachedCalls() {}

  public static void invoke(String service, IData pipeline, String user, String session) {
    RUNNING.incrementAndGet();
    try {
      Line.ask("invokeDetached", service, pipeline, user, session);
    } finally {
      RUNNING.decrementAndGet();
    }
  }

  /** For a thread that is about to make such a call with objects from a call that may end first. */
  public static AutoCloseable expect() {
    RUNNING.incrementAndGet();
    return RUNNING::decrementAndGet;
  }

  static void whenSafe(Runnable release) {
    if (RUNNING.get() == 0) release.run();
    else CompletableFuture.delayedExecutor(GRACE_SECONDS, TimeUnit.SECONDS).execute(release);
  }
}
