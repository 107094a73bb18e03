package calder.views.audit;

import calder.cache.Cache;
import calder.cache.Entry;
import calder.cache.Manifest;
import calder.cache.Provenance;
import calder.cache.Recipe;
import calder.engine.pipeline.Step;
import calder.engine.run.StudyPoint;
import calder.engine.stage.InputFile;
import calder.schemas.InputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A result and everything that it was made from. */
public final class Ancestor {
  private final String name;
  private final Recipe.Link link;
  private final Optional<Entry> entry;
  private final Optional<Provenance> provenance;
  private final Map<String, String> sources = new LinkedHashMap<>();
  private final Map<String, Ancestor> inputs = new LinkedHashMap<>();

  private Ancestor(
      String name, Recipe.Link link, Optional<Entry> entry, Optional<Provenance> provenance) {
    this.name = name;
    this.link = link;
    this.entry = entry;
    this.provenance = provenance;
  }

  private Ancestor(String name, Entry entry) {
    this(name, entry.link(), Optional.of(entry), Optional.of(provenance(entry.manifest())));
  }

  /** For a stage, the stages and files of its pipeline today; else those that were recorded. */
  public static Ancestor of(Subject subject) {
    if (subject instanceof Subject.Staged staged) {
      return ofStep(staged.point(), staged.step().name(), new HashMap<>());
    }
    if (subject instanceof Subject.Keyed stored) {
      return recorded(stored.entry().link(), stored.cache(), new HashMap<>());
    }
    if (subject instanceof Subject.Copied copy && copy.provenance().isPresent()) {
      Provenance made = copy.provenance().get();
      Recipe.Link link = new Recipe.Link(made.recipe().type(), made.recipe().key(), made.digest());
      // The file may be any table of its entry.
      Optional<Entry> original =
          copy.cache()
              .find(link.type(), link.key())
              .filter(
                  entry ->
                      entry.manifest().tables().values().stream()
                          .anyMatch(table -> table.digest().equals(made.digest())));
      return original.isPresent()
          ? recorded(original.get().link(), copy.cache(), new HashMap<>())
          : new Ancestor(link.type(), link, Optional.empty(), copy.provenance())
              .withRecordedInputs(made.recipe(), copy.cache(), new HashMap<>());
    }
    throw new InputException(
        subject.name()
            + (subject instanceof Subject.Swept
                ? " joins many results and has no lineage. Pick one point with --set."
                : " does not say how it was made. Only a stage's own Parquet file does."));
  }

  private static Provenance provenance(Manifest manifest) {
    return new Provenance(manifest.recipe(), manifest.calder(), manifest.main().digest());
  }

  private static Ancestor ofStep(StudyPoint point, String name, Map<String, Ancestor> seen) {
    Ancestor known = seen.get(name);
    if (known != null) {
      return known;
    }
    Step<?> step = point.pipeline().step(name);
    Ancestor ancestor = new Ancestor(name, point.outcome(name).result().orElseThrow());
    seen.put(name, ancestor);
    for (InputFile file : step.files()) {
      ancestor.sources.put(file.path().normalize().toString(), file.digest());
    }
    step.wiring()
        .forEach((input, source) -> ancestor.inputs.put(input, ofStep(point, source, seen)));
    return ancestor;
  }

  private static Ancestor recorded(Recipe.Link link, Cache cache, Map<String, Ancestor> seen) {
    Ancestor known = seen.get(link.key());
    if (known != null) {
      return known;
    }
    // After --force, a key of a program that is not a pure function may hold another table.
    Optional<Entry> found =
        cache.find(link.type(), link.key()).filter(entry -> entry.link().equals(link));
    if (found.isEmpty()) {
      Ancestor gone = new Ancestor(link.type(), link, Optional.empty(), Optional.empty());
      seen.put(link.key(), gone);
      return gone;
    }
    Manifest manifest = found.get().manifest();
    Ancestor ancestor = new Ancestor(manifest.notes().stage(), found.get());
    seen.put(link.key(), ancestor);
    ancestor.sources.putAll(manifest.notes().sources());
    return ancestor.withRecordedInputs(manifest.recipe(), cache, seen);
  }

  private Ancestor withRecordedInputs(Recipe recipe, Cache cache, Map<String, Ancestor> seen) {
    recipe.inputs().forEach((input, source) -> inputs.put(input, recorded(source, cache, seen)));
    return this;
  }

  /** The stage's name, or its type where no name is known. */
  public String name() {
    return name;
  }

  public Recipe.Link link() {
    return link;
  }

  /** Empty if the cache no longer has it. */
  public Optional<Entry> entry() {
    return entry;
  }

  /** Empty if neither the cache nor a file's footer tells how it was made. */
  public Optional<Provenance> provenance() {
    return provenance;
  }

  /** The SHA-256 of each file that it read, by path. */
  public Map<String, String> sources() {
    return sources;
  }

  public Map<String, Ancestor> inputs() {
    return inputs;
  }

  /** This one and all behind it, each once and before its own inputs. */
  public List<Ancestor> all() {
    List<Ancestor> sourcesFirst = new ArrayList<>();
    addTo(sourcesFirst);
    Collections.reverse(sourcesFirst);
    return sourcesFirst;
  }

  private void addTo(List<Ancestor> done) {
    if (!done.contains(this)) {
      inputs.values().forEach(input -> input.addTo(done));
      done.add(this);
    }
  }
}
