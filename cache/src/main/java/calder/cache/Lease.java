package calder.cache;

/** A lock that is held until it is closed, once, or the process ends. */
public interface Lease extends AutoCloseable {
  @Override
  void close();
}
