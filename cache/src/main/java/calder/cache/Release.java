package calder.cache;

import java.util.Objects;

/** The release of Calder that is running. */
public final class Release {
  /** The version in the jar's manifest; "dev" when running from loose classes. */
  public static final String VERSION =
      Objects.requireNonNullElse(Release.class.getPackage().getImplementationVersion(), "dev");

  private Release() {}
}
