package calder.stages.measurement;

import static org.assertj.core.api.Assertions.assertThat;

import calder.engine.stage.InputFile;
import calder.engine.stage.Output;
import calder.schemas.Variant;
import calder.stages.Inputs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileChecksTest {
  @TempDir private Path folder;

  private InputFile file(String text) throws IOException {
    return InputFile.of(Files.writeString(folder.resolve("d.csv"), text));
  }

  private Output measured(String text) throws IOException {
    return new MeasurementsFileStage()
        .compute(
            new MeasurementsFileStage.Parameters(file(text), 2, null, false, null, null, null),
            Inputs.NONE);
  }

  @ParameterizedTest
  @CsvSource({
    "'3.141592653589793,1', '3.14159265359,1', 1, one probe",
    "'6.123233995736766e-17,1', '0,1', 1, one probe",
    "'1234.5678901234,1e-3', '1234.56789012,1.000001e-3', 1, one probe",
    "'3.141592653589793,1', '3.1415927,1', 2, two probes",
    "'1e-9,2e-9', '1.00000000002e-9,2e-9', 2, two probes"
  })
  void frequenciesAreComparedToTwelveDigitsOfTheirSize(
      String one, String other, int probes, String notice) throws IOException {
    String form = "xi_x,xi_y,eps,re,im\n%s,%s,1,0\n%s,%s,1,0\n";
    Output output = measured(form.formatted(one, 1, other, 2));
    assertThat(output.table().longs("probe")[1]).isEqualTo(probes - 1);
    assertThat(output.warnings()).singleElement().asString().contains(notice, "d.csv:2", "d.csv:3");
    assertThat(measured(form.formatted(other, 2, one, 1)).table().digest())
        .isEqualTo(output.table().digest());
  }

  @Test
  void anAmplitudeFarBeyondTheOthersIsNamed() throws IOException {
    StringBuilder text = new StringBuilder("xi_x,xi_y,eps,re,im\n");
    for (double eps : new double[] {-2, -1, -0.5, 12345, 0.5, 1, 2}) {
      text.append("1,0,").append(eps).append(",1,0\n");
    }
    assertThat(measured(text.toString()).warnings())
        .singleElement()
        .asString()
        .contains("d.csv:5: eps is 12345, far beyond");
  }

  @Test
  void aThirdComponentOfZerosLeavesAFilePlanar() throws IOException {
    assertThat(measured("xi_x,xi_y,xi_z,eps,re,im\n1,2,0,1,1,0\n").table().digest())
        .isEqualTo(measured("xi_x,xi_y,eps,re,im\n1,2,1,1,0\n").table().digest());
  }

  @Test
  void aThirdComponentMakesASolidAndTellsProbesApart() throws IOException {
    Output solid = measured("xi_x,xi_y,XI_Z,eps,re,im\n1,2,4,1,1,0\n1,2,3,1,2,0\n");
    assertThat(Variant.dimension(solid.table())).isEqualTo(3);
    assertThat(solid.table().longs("probe")).containsExactly(0, 1);
    assertThat(solid.table().doubles("xi_z")).containsExactly(3, 4);
    var fourier =
        new FourierFileStage.Parameters(
            file("xi_x,xi_y,xi_z (1/m),re,im\n1,2,5,1,0\n"), false, null, null);
    assertThat(Variant.dimension(new FourierFileStage().compute(fourier, Inputs.NONE).table()))
        .isEqualTo(3);
    assertThat(measured("xi_x,xi_y,xiz,eps,re,im\n1,2,4,1,1,0\n").warnings())
        .singleElement()
        .asString()
        .contains("\"xiz\" is ignored", "xi_z");
  }
}
