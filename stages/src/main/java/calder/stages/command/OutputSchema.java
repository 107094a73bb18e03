package calder.stages.command;

import calder.engine.parameter.Shapes;
import calder.engine.stage.Inline;
import calder.engine.stage.Param;
import calder.schemas.Column;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import java.util.List;

/** What a program must write: a dataset that Calder knows, or a list of columns. */
sealed interface OutputSchema {
  Schema schema();

  /** One of {@link Datasets#ALL}. */
  enum Named implements OutputSchema {
    MESH,
    POTENTIAL,
    EQUATION,
    PROBES,
    FORWARD,
    MEASUREMENTS,
    DERIVATIVES,
    FOURIER,
    GRID,
    INVERSION,
    SPECTRUM,
    METRICS,
    FIELD,
    SURVEY,
    SIMULATION,
    READINGS,
    RESPONSES,
    REGIONS;

    @Override
    public Schema schema() {
      return Datasets.named(Shapes.word(this)).orElseThrow();
    }
  }

  @Inline
  record Declared(List<Declaration> columns) implements OutputSchema {
    public Declared {
      if (columns.isEmpty()) {
        throw new IllegalArgumentException("declare at least one column.");
      }
    }

    @Override
    public Schema schema() {
      return new Schema(Schema.CUSTOM, columns.stream().map(Declaration::column).toList());
    }
  }

  /** A column, or just the name of a column of doubles. */
  sealed interface Declaration {
    Column column();
  }

  @Inline
  record Name(String name) implements Declaration {
    @Override
    public Column column() {
      return Column.real(name, "");
    }
  }

  record Described(
      @Param("The column's name") String name,
      @Param(value = "What its cells hold", or = "double") Column.Type type,
      @Param(value = "Whether diff matches rows on it", or = "false") boolean key,
      @Param(value = "What its values mean", or = "\"\"") String description)
      implements Declaration {
    @Override
    public Column column() {
      return new Column(name, type, key ? Column.Role.KEY : Column.Role.VALUE, description);
    }
  }
}
