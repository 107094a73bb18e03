package calder.views.report;

import static org.assertj.core.api.Assertions.assertThat;

import calder.schemas.Column;
import calder.schemas.Schema;
import calder.schemas.Table;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class TypesetTest {
  private static final Table SWEEP =
      Table.builder(
              Schema.of(
                  "sweep",
                  Column.text("q.real", "").key(),
                  Column.real("a.lambda", "").key(),
                  Column.integer("seeds", ""),
                  Column.real("l2_error", "")))
          .column("q.real", new String[] {"[x^2] & 5% \\input{a}", "*a*|<b>\n_c_ $λ--"})
          .column("a.lambda", new double[] {1e-8, 1.00001e-8})
          .column("seeds", new long[] {9, -1})
          .column("l2_error", new double[] {0.0310001, Double.NaN})
          .build();

  @Test
  void latexSetsUsersTextAsItReadsAndKeepsParametersApart() {
    assertThat(Typeset.LATEX.of(SWEEP, Optional.empty()).lines())
        .containsExactly(
            "\\begin{tabular}{lrrr}",
            "\\hline",
            "q.real & a.lambda & seeds & l2\\_error \\\\",
            "\\hline",
            "{[}x\\textasciicircum{}2] \\& 5\\% \\textbackslash{}input\\{a\\} & $1 \\times 10^{-8}$ & $9$ & $0.03100$ \\\\",
            "{*}a{*}\\textbar{}\\textless{}b\\textgreater{} \\_c\\_ \\$$\\lambda$-{}- & $1.00001 \\times 10^{-8}$ & $-1$ &  \\\\",
            "\\hline",
            "\\end{tabular}");
  }

  @Test
  void soDoesMarkdown() {
    assertThat(Typeset.MARKDOWN.of(SWEEP, Optional.empty()).lines())
        .containsExactly(
            "| q.real | a.lambda | seeds | l2_error |",
            "| --- | ---: | ---: | ---: |",
            "| \\[x\\^2\\] \\& 5% \\\\input{a} | 1e-8 | 9 | 0.03100 |",
            "| \\*a\\*\\|\\<b\\> \\_c\\_ \\$λ-- | 1.00001e-8 | -1 |  |");
  }
}
