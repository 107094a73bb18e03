package calder.engine.beam;

import java.io.IOException;
import java.net.URL;
import java.util.Collections;
import java.util.Enumeration;

/**
 * A context class loader under which Beam finds no options to register. It would otherwise check
 * every interface of options that it has, by reflection, which is half of its start. Registered
 * options are only needed to parse them from a command line, or on a cluster.
 *
 * <p>Beam looks once for the whole process, so this is for a program's {@code main} to install.
 */
public final class WithoutOptionRegistrars extends ClassLoader {
  private static final String SERVICE =
      "META-INF/services/org.apache.beam.sdk.options.PipelineOptionsRegistrar";

  public WithoutOptionRegistrars(ClassLoader parent) {
    super(parent);
  }

  @Override
  public Enumeration<URL> getResources(String name) throws IOException {
    return name.equals(SERVICE) ? Collections.emptyEnumeration() : super.getResources(name);
  }
}
