package calder.engine.pipeline;

import calder.engine.Exit;
import calder.engine.parameter.Shapes;
import calder.engine.stage.InputFile;
import calder.engine.stage.Stage;
import calder.schemas.InputException;
import calder.schemas.Suggestion;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** The stage types that a pipeline can use: those on the class path, and those of plugins. */
public final class Catalog {
  /**
   * A stage type.
   *
   * @param stage its implementation
   * @param plugin the SHA-256 of the jar that defines it; empty for a built-in type
   */
  public record Kind(Stage<?> stage, String plugin) {}

  /** By the plugins' digests, so that the tasks of a run share one copy of their classes. */
  private static final Map<List<String>, Map<String, Kind>> LOADED = new ConcurrentHashMap<>();

  private final Map<String, Kind> kinds;
  private final List<InputFile> plugins;

  private Catalog(Map<String, Kind> kinds, List<InputFile> plugins) {
    this.kinds = kinds;
    this.plugins = plugins;
  }

  /** The built-in types and those of these jars. */
  public static Catalog load(List<Path> jars) {
    List<InputFile> plugins = new ArrayList<>();
    List<String> digests = new ArrayList<>();
    for (Path jar : jars) {
      InputFile plugin = InputFile.of(jar);
      if (!digests.contains(plugin.digest())) {
        plugins.add(plugin);
        digests.add(plugin.digest());
      }
    }
    return new Catalog(LOADED.computeIfAbsent(digests, unused -> discover(plugins)), plugins);
  }

  /** The type of this name, or an InputException with a suggestion. */
  public Kind get(String type) {
    Kind kind = kinds.get(type);
    if (kind == null) {
      String advice = " `calder stages` lists the types, and --plugin adds more.";
      throw new InputException(
          "there is no stage type \"" + type + "\"." + Suggestion.of(type, kinds.keySet(), advice));
    }
    return kind;
  }

  /** All types, by name. */
  public Collection<Kind> all() {
    return Collections.unmodifiableCollection(kinds.values());
  }

  public List<InputFile> plugins() {
    return Collections.unmodifiableList(plugins);
  }

  private static Map<String, Kind> discover(List<InputFile> plugins) {
    Map<String, Kind> kinds = new TreeMap<>();
    for (Stage<?> stage : ServiceLoader.load(Stage.class, new FirstList())) {
      kinds.put(stage.type(), new Kind(stage, ""));
    }
    for (InputFile plugin : plugins) {
      try {
        addPlugin(plugin, kinds);
      } catch (IOException
          | ServiceConfigurationError
          | LinkageError
          | IllegalArgumentException e) {
        throw new InputException(
            "The plugin " + plugin.name() + " cannot be loaded: " + e.getMessage());
      }
    }
    return kinds;
  }

  /** The built-in types are in one list. To look for more would open every jar, at each start. */
  private static final class FirstList extends ClassLoader {
    FirstList() {
      super(Catalog.class.getClassLoader());
    }

    @Override
    public Enumeration<URL> getResources(String name) {
      URL first = getResource(name);
      return Collections.enumeration(first == null ? List.of() : List.of(first));
    }
  }

  /** Each jar has a class loader of its own, so that no other plugin can alter its results. */
  private static void addPlugin(InputFile plugin, Map<String, Kind> kinds) throws IOException {
    // Classes load lazily. A private copy keeps them those of the digest if the jar is rebuilt.
    Path copy = Files.createTempFile("calder-plugin", ".jar");
    Exit.register(() -> copy.toFile().delete());
    Files.write(copy, plugin.bytes());
    ClassLoader loader =
        new URLClassLoader(new URL[] {copy.toUri().toURL()}, Catalog.class.getClassLoader());
    int before = kinds.size();
    for (Stage<?> stage : ServiceLoader.load(Stage.class, loader)) {
      if (stage.getClass().getClassLoader() == loader) {
        if (!stage.type().matches("[a-z][a-z0-9]*(-[a-z0-9]+)*")) {
          throw new IllegalArgumentException(
              "the type \"" + stage.type() + "\" is not lower-case words joined by hyphens.");
        }
        Shapes.of(stage.parameters());
        if (kinds.putIfAbsent(stage.type(), new Kind(stage, plugin.digest())) != null) {
          throw new IllegalArgumentException("the type \"" + stage.type() + "\" exists already.");
        }
      }
    }
    if (kinds.size() == before) {
      throw new IllegalArgumentException(
          "it is not a jar that lists a stage in META-INF/services/" + Stage.class.getName());
    }
  }
}
