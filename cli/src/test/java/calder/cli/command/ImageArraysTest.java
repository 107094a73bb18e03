package calder.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import calder.cli.Calder;
import calder.schemas.reading.ArrayImport;
import calder.schemas.reading.MatrixReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImageArraysTest {
  private static final String FLAT = "x,y,re,im/0,5,1,0/1,5,2,0/2,5,3,0/0,6,4,0/2,6,6,0";
  private static final String SOLID =
      "x,y,z,re,im/0,5,1,1,0/1,5,1,2,0/2,5,1,3,0/0,6,1,4,0/2,6,1,6,0/1,5,2,8,0";

  @ParameterizedTest
  @CsvSource({"npz, 2", "mat, 2", "npz, 3", "mat, 3"})
  void anImageHasXFastestAndNaNOutside(String format, int dimension, @TempDir Path folder)
      throws IOException {
    Calder calder = new Calder(folder);
    calder.write("q.csv", (dimension == 2 ? FLAT : SOLID).replace('/', '\n'));
    String pipeline =
        calder.write(
            "q.yaml",
            "stages: {q: {type: command, run: [cat, q.csv], files: [q.csv], schema: inversion}}");
    calder.run(pipeline);
    Path file = folder.resolve("q." + format);
    calder.ok("export", pipeline, "q", "-o", file.toString());
    ArrayImport image =
        new MatrixReader(true, null, null, null, true).read(Files.readAllBytes(file), "q");
    assertThat(image.shape()).isEqualTo(dimension == 2 ? new int[] {2, 3} : new int[] {2, 2, 3});
    assertThat(image.re()).startsWith(1, 2, 3, 4, Double.NaN, 6);
    assertThat(image.re()[image.re().length - 5]).isEqualTo(dimension == 2 ? 2 : 8);
    if (format.equals("mat")) {
      assertThat(
              new MatrixReader(true, "y_axis", null, null, true)
                  .read(Files.readAllBytes(file), "q")
                  .re())
          .containsExactly(5, 6);
    }
  }
}
