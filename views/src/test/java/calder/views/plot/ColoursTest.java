package calder.views.plot;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ColoursTest {
  private static final int PALE = 0xF5F5F5;
  private static final double[] NONE = {};

  private static double[] span(double least, double greatest) {
    return new double[] {least, greatest};
  }

  @Test
  void aSignedPotentialHasZeroInThePaleMiddle() {
    assertThat(Colours.suiting(span(-0.1, 1), span(0, 1.2)).of(0)).isEqualTo(PALE);
    assertThat(Colours.suiting(NONE, span(-0.5, 1)).of(0)).isEqualTo(PALE);
    assertThat(Colours.suiting(span(-1, 0)).of(0)).isEqualTo(PALE);
    assertThat(Colours.suiting(span(-0.1, 1), span(0, 1.2)).range().min()).isBetween(-1.21, -1.19);
  }

  @Test
  void ringingBelowZeroOrANegativeBackgroundIsNoSecondSign() {
    assertThat(Colours.suiting(span(0, 1), span(-0.2, 0.9)).range().min()).isBetween(-0.21, -0.19);
    assertThat(Colours.suiting(NONE, span(-0.2, 1)).of(0)).isNotEqualTo(PALE);
    assertThat(Colours.suiting(span(-3, -2)).range().max()).isLessThan(-1.9);
  }

  @Test
  void aKnownPotentialKeepsItsColourMapWhateverTheNoise() {
    assertThat(Colours.suiting(span(0, 1), span(-0.6, 0.9)).of(0)).isNotEqualTo(PALE);
    assertThat(Colours.suiting(span(0, 1e-17), span(-0.6, 0.9)).of(0)).isEqualTo(PALE);
  }

  @Test
  void oneWildImageDoesNotWashOutTheOthers() {
    Colours shared = Colours.suiting(span(0, 1), span(0, 0.7), span(-2, 5), span(0, 1.5));
    assertThat(shared.range().max()).isBetween(1.49, 1.51);
    assertThat(shared.covered().max()).isEqualTo(5);
    assertThat(Colours.suiting(span(0, 1), span(0, 5)).range().max()).isBetween(4.99, 5.01);
  }

  @Test
  void zeroStaysPaleInARangeThatTheUserChooses() {
    Colours signed = Colours.suiting(span(-1, 1));
    assertThat(signed.over(PlotAxis.between("", -0.2, 1)).of(0)).isEqualTo(PALE);
  }
}
