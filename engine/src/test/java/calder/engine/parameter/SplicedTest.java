package calder.engine.parameter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import calder.engine.stage.InputFile;
import calder.engine.stage.Param;
import calder.engine.stage.ParameterException;
import calder.engine.stage.Spliced;
import calder.engine.yaml.Node;
import calder.engine.yaml.Place;
import calder.engine.yaml.YamlReader;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class SplicedTest {
  record Shared(
      @Param("") @Nullable Double min,
      @Param(value = "", or = "false", added = true) boolean even) {
    Shared {
      if (min != null && min > 9) {
        throw new ParameterException("min", "is too large");
      }
    }
  }

  record Owner(
      @Param("") int first, @Spliced Shared shared, @Param(value = "", or = "3") int last) {}

  record Later(@Spliced(released = "even") Shared shared) {}

  record Clashing(@Param("") int min, @Spliced Shared shared) {}

  private static <P extends Record> Arguments<P> bind(Class<P> type, String yaml) {
    Node.Mapping mapping = (Node.Mapping) YamlReader.parse(yaml, Place.argument("test"));
    return Binder.bind(type, mapping, "stage", InputFile::of, UnaryOperator.identity());
  }

  @Test
  void itsParametersAreWrittenAsTheOwners() {
    assertThat(Shapes.of(Owner.class).names()).containsExactly("first", "min", "even", "last");
    assertThat(bind(Owner.class, "{first: 1, even: true}").value())
        .isEqualTo(new Owner(1, new Shared(null, true), 3));
  }

  @Test
  void anAddedParameterStaysInTheKeyOfAnOwnerThatWasReleasedWithIt() {
    assertThat(bind(Owner.class, "{first: 1, min: 2}").canonical().members())
        .containsOnlyKeys("first", "min", "last");
    assertThat(bind(Later.class, "{}").canonical().members()).containsOnlyKeys("even");
  }

  @Test
  void itsRulesNameTheOwnersParameter() {
    assertThatThrownBy(() -> bind(Owner.class, "{first: 1, min: 10}"))
        .hasMessageContaining("stage.min: is too large");
  }

  @Test
  void aNameCannotBeTakenTwice() {
    assertThatThrownBy(() -> Shapes.of(Clashing.class)).hasMessageContaining("of one name");
  }
}
