package calder.engine.run;

import calder.cache.Json;
import calder.cache.Recipe;
import calder.engine.pipeline.Step;
import calder.engine.yaml.YamlText;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * One difference between two recipes, apart from their inputs.
 *
 * @param name a parameter such as {@code eps.count}, a file that the stage found, or {@code type},
 *     {@code version} or {@code plugin}
 */
public record Change(String name, Json before, Json after) {
  public static List<Change> between(Recipe before, Recipe after) {
    List<Change> changes = new ArrayList<>();
    add("type", Json.of(before.type()), Json.of(after.type()), changes);
    if (changes.isEmpty()) {
      add("version", Json.of(before.version()), Json.of(after.version()), changes);
      add("plugin", file(before.plugin()), file(after.plugin()), changes);
    }
    add("", declared(before), declared(after), changes);
    add("", found(before), found(after), changes);
    return changes;
  }

  private static Json declared(Recipe recipe) {
    return recipe.parameters().with(Step.FOUND, Json.Null.VALUE);
  }

  private static Json found(Recipe recipe) {
    return recipe.parameters().members().getOrDefault(Step.FOUND, Json.Obj.EMPTY);
  }

  private static Json file(String digest) {
    return digest.isEmpty() ? Json.Null.VALUE : Recipe.file(digest);
  }

  private static void add(String name, Json before, Json after, List<Change> changes) {
    if (before instanceof Json.Obj old && after instanceof Json.Obj now && !isFile(old)) {
      Set<String> members = new LinkedHashSet<>(now.members().keySet());
      members.addAll(old.members().keySet());
      for (String member : members) {
        add(
            name.isEmpty() ? member : name + "." + member,
            old.get(member),
            now.get(member),
            changes);
      }
    } else if (!before.equals(after)) {
      changes.add(new Change(name, before, after));
    }
  }

  private static boolean isFile(Json value) {
    if (value instanceof Json.Array list) {
      return !list.items().isEmpty() && isFile(list.items().get(0));
    }
    return Recipe.isFile(value);
  }

  @Override
  public String toString() {
    if (before == Json.Null.VALUE && isFile(after)) {
      return name + " is new";
    }
    if (isFile(before) && after == Json.Null.VALUE) {
      return name + " is gone";
    }
    return isFile(before) || isFile(after)
        ? "the content of " + name + " has changed"
        : name + " " + show(before) + " → " + show(after);
  }

  private static String show(Json value) {
    return value == Json.Null.VALUE ? "unset" : YamlText.brief(value);
  }
}
