package calder.stages.potential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import calder.engine.stage.ParameterException;
import calder.numerics.mesh.DiskMesh;
import calder.schemas.Table;
import calder.stages.Inputs;
import org.junit.jupiter.api.Test;

class FormulaStageTest {
  @Test
  void respellingAFormulaLeavesItsDigest() {
    assertThat(table("bump(x,y,4e-1)", "0.0").digest())
        .isEqualTo(table("bump(x, y, 0.4)", "0").digest())
        .isNotEqualTo(table("bump(x, y, 0.5)", "0").digest());
  }

  @Test
  void onlyAZeroImaginaryPartMakesARealPotential() {
    assertThat(Potentials.read(table("x", "0")).isReal()).isTrue();
    assertThat(Potentials.read(table("x", "y")).isReal()).isFalse();
  }

  @Test
  void anUnknownFunctionGetsASuggestion() {
    assertThatThrownBy(() -> new FormulaStage.Parameters("1", "bmup(x, y, 1)"))
        .hasMessageContaining("Did you mean \"bump\"?")
        .isInstanceOfSatisfying(
            ParameterException.class, e -> assertThat(e.parameter()).isEqualTo("imag"));
  }

  @Test
  void aPoleCountsOnlyInsideTheDomain() {
    Table table = table("1/(x - 1.5)", "0");
    assertThat(Potentials.read(table, DiskMesh.of(8, 1)).real().at(1, 0)).isEqualTo(-2);
    assertThatThrownBy(() -> Potentials.read(table, DiskMesh.of(8, 2)))
        .hasMessageContaining("not finite at x = 1.5");
  }

  private static Table table(String real, String imag) {
    return new FormulaStage().compute(new FormulaStage.Parameters(real, imag), Inputs.NONE).table();
  }
}
