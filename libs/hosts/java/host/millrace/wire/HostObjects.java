package millrace.wire;

/** Gives Java code the nearest Java object for one of the engine's. */
final class HostObjects {
  private HostObjects() {}

  static Object convert(HostObject object) {
    return object;
  }
}
