package calder.cli.figure;

import calder.cache.Entry;
import calder.cache.Json;
import calder.cache.Manifest;
import calder.engine.pipeline.Step;
import calder.engine.run.StudyPoint;
import calder.engine.stage.Input;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import calder.schemas.Table;
import calder.schemas.Variant;
import calder.views.audit.Ancestor;
import calder.views.audit.Subject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A computed table with its place in the DAG. A figure finds what else it needs by schema and
 * wiring, since the names of stages are the user's.
 */
public final class Dataset {
  /** What a table from a user's program is taken for by its columns, the most telling first. */
  private static final List<Schema> RECOGNIZED =
      List.of(
          Datasets.FIELD,
          Datasets.MESH,
          Datasets.POTENTIAL,
          Datasets.FORWARD,
          Datasets.MEASUREMENTS,
          Datasets.FOURIER,
          Datasets.INVERSION,
          Datasets.READINGS,
          Datasets.RESPONSES,
          Datasets.CURVE,
          Datasets.SPECTRUM);

  private final String name;
  private final @Nullable Entry entry;
  private final List<Dataset> inputs = new ArrayList<>();
  private final List<Dataset> consumers = new ArrayList<>();
  private final List<Dataset> pipeline;
  private @Nullable Table table;
  private String kind;
  private @Nullable Dataset owner;
  private boolean awaitsSimulation;

  private Dataset(String name, Entry entry, List<Dataset> pipeline) {
    this.name = name;
    this.entry = entry;
    this.kind = entry.manifest().main().schema();
    this.pipeline = pipeline;
    pipeline.add(this);
  }

  /** A table that stands alone. */
  private Dataset(String name, Table table) {
    this.name = name;
    this.entry = null;
    this.table = table;
    this.kind = table.schema().name();
    this.pipeline = List.of();
  }

  /** The stages of a point that have been computed, in order. */
  public static List<Dataset> all(StudyPoint point) {
    List<Dataset> pipeline = new ArrayList<>();
    Map<String, Dataset> byName = new LinkedHashMap<>();
    for (Step<?> step : point.pipeline().steps()) {
      Optional<Dataset> made =
          point.outcome(step.name()).result().map(e -> new Dataset(step.name(), e, pipeline));
      made.ifPresent(dataset -> byName.put(step.name(), dataset));
      for (Map.Entry<String, String> wire : step.wiring().entrySet()) {
        Dataset source = byName.get(wire.getValue());
        if (source != null) {
          source.servesAs(step, wire.getKey());
          made.ifPresent(dataset -> dataset.reads(source));
        }
      }
    }
    return pipeline;
  }

  /** The table that the user named, with all that is known around it. */
  public static Dataset of(Subject subject) {
    Dataset main = mainOf(subject);
    return main.hasAsSide(subject) ? main.asSide(subject.name(), subject.table()) : main;
  }

  private Dataset asSide(String sideName, Table side) {
    Dataset dataset = new Dataset(sideName, side);
    dataset.owner = this;
    dataset.inputs.add(this);
    return dataset;
  }

  private static Dataset mainOf(Subject subject) {
    if (subject instanceof Subject.Staged staged) {
      return all(staged.point()).stream()
          .filter(dataset -> dataset.name.equals(staged.step().name()))
          .findFirst()
          .orElseThrow();
    }
    return (subject.hasLineage()
            ? of(Ancestor.of(subject), new ArrayList<>(), new HashMap<>())
            : Optional.<Dataset>empty())
        .orElseGet(() -> new Dataset(subject.name(), subject.table()));
  }

  private static Optional<Dataset> of(
      Ancestor ancestor, List<Dataset> pipeline, Map<Ancestor, Dataset> seen) {
    if (seen.containsKey(ancestor) || ancestor.entry().isEmpty()) {
      return Optional.ofNullable(seen.get(ancestor));
    }
    Dataset dataset = new Dataset(ancestor.name(), ancestor.entry().get(), pipeline);
    seen.put(ancestor, dataset);
    ancestor
        .inputs()
        .values()
        .forEach(input -> of(input, pipeline, seen).ifPresent(dataset::reads));
    return Optional.of(dataset);
  }

  /** Whether the subject that this was found from is one of its side tables, or a copy of one. */
  private boolean hasAsSide(Subject subject) {
    if (subject instanceof Subject.Cached cached) {
      return !cached.tableName().equals(Manifest.MAIN);
    }
    return entry != null && !entry.link().digest().equals(subject.table().digest());
  }

  private void reads(Dataset source) {
    inputs.add(source);
    source.consumers.add(this);
  }

  private void servesAs(Step<?> step, String input) {
    awaitsSimulation |=
        Stream.of(Datasets.FORWARD, Datasets.SIMULATION, Datasets.FIELD)
            .map(Schema::name)
            .anyMatch(step.output().name()::equals);
    for (Input declared : step.inputs()) {
      if (declared.name().equals(input) && kind.equals(Schema.CUSTOM)) {
        kind = declared.schema().name();
      }
    }
  }

  public String name() {
    return name;
  }

  public Table table() {
    if (table == null) {
      table = Objects.requireNonNull(entry).table();
    }
    return table;
  }

  /** Whether it is this kind of dataset. */
  public boolean is(Schema schema) {
    if (!kind.equals(Schema.CUSTOM)) {
      return kind.equals(schema.name());
    }
    return RECOGNIZED.stream()
        .filter(
            known ->
                Variant.schema(known, Variant.of(table())).mismatch(table().schema()).isEmpty())
        .limit(1)
        .anyMatch(schema::equals);
  }

  /** Its side table of this kind, if it has one. */
  public Optional<Dataset> side(Schema schema) {
    return Stream.ofNullable(entry)
        .flatMap(
            cached ->
                cached.sides().stream()
                    .filter(side -> holds(cached, side, schema))
                    .map(side -> asSide(name + "." + side, cached.table(side))))
        .filter(side -> Variant.fitsAny(schema, side.table().schema()))
        .findFirst();
  }

  private static boolean holds(Entry entry, String side, Schema schema) {
    return Objects.requireNonNull(entry.manifest().tables().get(side))
        .schema()
        .equals(schema.name());
  }

  /** The main table, if this is a side table whose stage is known. */
  public Optional<Dataset> owner() {
    return Optional.ofNullable(owner);
  }

  /** The figures that its stage reported beside the table. */
  public Json.Obj summary() {
    if (owner != null) {
      return owner.summary();
    }
    return entry == null ? Json.Obj.EMPTY : entry.manifest().notes().summary();
  }

  /** The first of its inputs that is of this kind. */
  public Optional<Dataset> input(Schema schema) {
    return inputs.stream().filter(input -> input.is(schema)).findFirst();
  }

  /** The stages of this kind that read it. */
  public Stream<Dataset> consumers(Schema schema) {
    return consumers.stream().filter(consumer -> consumer.is(schema));
  }

  /** Whether it only leads to a later table of its own kind, as a first rough image does. */
  public boolean isDraft() {
    return downstream().anyMatch(later -> later.kind.equals(kind));
  }

  /** The nearest dataset of this kind that it was made from. */
  public Optional<Dataset> upstream(Schema schema) {
    return reach(dataset -> dataset.inputs).filter(dataset -> dataset.is(schema)).findFirst();
  }

  /** The computed stages of its pipeline that are of this kind. */
  public Stream<Dataset> inPipeline(Schema schema) {
    return pipeline.stream().filter(each -> each.is(schema));
  }

  /** All that was made from it, the nearest first. */
  public Stream<Dataset> downstream() {
    return reach(dataset -> dataset.consumers);
  }

  /** Whether a stage that solves the equation reads it, be that computed or not. */
  public boolean awaitsSimulation() {
    return awaitsSimulation;
  }

  /** All that the links lead to, the nearest first. */
  private Stream<Dataset> reach(Function<Dataset, List<Dataset>> links) {
    List<Dataset> found = new ArrayList<>(links.apply(this));
    for (int i = 0; i < found.size(); i++) {
      links.apply(found.get(i)).stream().filter(next -> !found.contains(next)).forEach(found::add);
    }
    return found.stream();
  }
}
