package calder.numerics.mesh;

import calder.numerics.InvalidProblemException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Finds the surfaces or volumes that a file of format 4.1 lists but has no cells of. Once a model
 * has a physical group, Gmsh saves only the groups, and whatever is in none becomes a hole. It also
 * finds the partitions that a file lacks.
 */
final class GmshEntities {
  private static final int MOST_NAMED = 5;

  /** A surface or a volume, with its bounding box and the curves or surfaces around it. */
  private record Entity(long tag, double[] box, Set<Long> boundary) {}

  private final Simplex shape;

  /** The entities of the mesh's dimension. */
  private final Map<Long, Entity> entities = new LinkedHashMap<>();

  /** For each piece of a partitioned mesh, the entity that it is part of. */
  private final Map<Long, Long> parents = new HashMap<>();

  private final Set<Long> filled = new HashSet<>();

  /** For each piece of a partitioned mesh, its partitions. */
  private final Map<Long, Set<Long>> owners = new HashMap<>();

  private final Set<Long> filledPartitions = new HashSet<>();

  /** How many partitions the file declares. Format 2.2 does not say. */
  private long partitions;

  GmshEntities(Simplex shape) {
    this.shape = shape;
  }

  /** Reads $Entities or $PartitionedEntities from just past its name, where the file stays. */
  void read(GmshInput file, boolean partitioned) {
    GmshInput input = new GmshInput(file);
    try {
      input.endLine();
      if (partitioned) {
        input.startRecord();
        partitions = input.size("the number of partitions");
        input.startRecord();
        input.skipRecords(input.count(input.size("the number of ghosts"), "ghosts"), 8);
      }
      input.startRecord();
      long[] counts = new long[4];
      for (int dimension = 0; dimension < 4; dimension++) {
        counts[dimension] = input.size("the number of entities");
      }
      for (int dimension = 0; dimension <= shape.dimension(); dimension++) {
        for (long k = 0; k < counts[dimension]; k++) {
          entity(input, dimension, partitioned);
        }
      }
    } catch (InvalidProblemException damaged) {
      // The mesh does not depend on these sections, and other programs write them loosely.
      entities.clear();
      partitions = 0;
    }
  }

  private void entity(GmshInput input, int dimension, boolean partitioned) {
    input.startRecord();
    long tag = input.integer("an entity");
    long parent = tag;
    Set<Long> own = Set.of();
    if (partitioned) {
      input.integer("a dimension");
      parent = input.integer("an entity");
      own = tags(input);
    }
    double[] box = new double[dimension == 0 ? 3 : 6];
    for (int k = 0; k < box.length; k++) {
      box[k] = input.anyNumber();
    }
    tags(input);
    Set<Long> boundary = dimension > 0 ? tags(input) : Set.of();
    if (dimension == shape.dimension() && partitioned) {
      parents.put(tag, parent);
      owners.put(tag, own);
    } else if (dimension == shape.dimension()) {
      entities.put(tag, new Entity(tag, box, boundary));
    }
  }

  /** A list of tags, without the signs that give their directions. */
  private static Set<Long> tags(GmshInput input) {
    Set<Long> tags = new HashSet<>();
    for (int left = input.count(input.size("the number of tags"), "tags"); left > 0; left--) {
      tags.add(Math.abs(input.integer("a tag")));
    }
    return tags;
  }

  /** Notes that an entity has cells. */
  void fill(long entity) {
    filled.add(parents.getOrDefault(entity, entity));
    filledPartitions.addAll(owners.getOrDefault(entity, Set.of()));
  }

  /** Notes that a partition has cells. */
  void fillPartition(long partition) {
    filledPartitions.add(partition);
  }

  /** Partitions count from 1, and a mesh that is split has at least two. */
  Optional<String> missingPartitions() {
    long last = filledPartitions.stream().mapToLong(Long::longValue).max().orElse(0);
    long expected = partitions > 0 ? partitions : Math.max(2, last);
    if (last <= 0 || filledPartitions.size() >= expected) {
      return Optional.empty();
    }
    return Optional.of(
        "the file has only %s of the mesh's %s%s partitions. Save them all in one file (Mesh.PartitionSplitMeshFiles = 0)."
            .formatted(filledPartitions.size(), expected, partitions > 0 ? "" : " or more"));
  }

  Optional<String> unmeshed() {
    Map<Boolean, List<Entity>> byFilling =
        entities.values().stream().collect(Collectors.partitioningBy(e -> filled.contains(e.tag)));
    List<Entity> meshed = byFilling.getOrDefault(true, List.of());
    // An entity with the boundary of a meshed one is a copy of it, and leaves no hole.
    Set<Set<Long>> covered = meshed.stream().map(Entity::boundary).collect(Collectors.toSet());
    List<Entity> empty =
        byFilling.getOrDefault(false, List.of()).stream()
            .filter(entity -> entity.boundary.isEmpty() || !covered.contains(entity.boundary))
            .toList();
    if (empty.isEmpty() || meshed.isEmpty()) {
      return Optional.empty();
    }
    String kind = shape == Simplex.TRIANGLE ? "surface" : "volume";
    String named =
        empty.stream()
            .limit(MOST_NAMED)
            .map(entity -> kind + " " + entity.tag + place(entity.box))
            .collect(Collectors.joining(", "));
    return Optional.of(
        "%s%s %s no %s, and so %s not part of the domain. Gmsh saves only the physical groups: put every %s in one, or use gmsh -save_all."
            .formatted(
                named,
                empty.size() > MOST_NAMED ? " and " + (empty.size() - MOST_NAMED) + " more" : "",
                empty.size() == 1 ? "has" : "have",
                shape.plural(),
                empty.size() == 1 ? "is" : "are",
                kind));
  }

  private static String place(double[] box) {
    double size = Math.max(box[3] - box[0], Math.max(box[4] - box[1], box[5] - box[2]));
    if (!(size > 0 && size < Mesh.MAX_COORDINATE)) {
      return "";
    }
    double[] center = {(box[0] + box[3]) / 2, (box[1] + box[4]) / 2, (box[2] + box[5]) / 2};
    return " around " + GmshPlane.brief(center, size);
  }
}
