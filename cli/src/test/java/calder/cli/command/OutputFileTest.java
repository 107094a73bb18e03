package calder.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import calder.cache.ProcessId;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFileTest {
  @TempDir Path folder;

  private Path draft(ProcessId writer) throws IOException {
    return Files.createFile(folder.resolve(".calder-" + writer + ".part"));
  }

  @Test
  void theNextExportRemovesTheDraftsOfDeadProcessesOnly() throws IOException {
    ProcessId self = ProcessId.current();
    Path killed = draft(new ProcessId(self.system(), self.pid(), self.start() + "0"));
    Path elsewhere = draft(new ProcessId("abc", "1", "1"));
    Path forgotten = draft(new ProcessId("abc", "2", "1"));
    Files.setLastModifiedTime(forgotten, FileTime.fromMillis(0));
    Path users = Files.createFile(folder.resolve("film.part"));

    OutputFile.write(folder.resolve("out.csv"), List.of(), out -> out.write('1'));

    assertThat(folder.resolve("out.csv")).hasContent("1");
    assertThat(killed).doesNotExist();
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder(
            "out.csv", elsewhere.getFileName().toString(), users.getFileName().toString());
  }
}
