package calder.views.figure;

import calder.cli.figure.Dataset;
import calder.schemas.InputException;
import calder.views.map.Picture;

/** Sentences that several figures share. */
final class Captions {
  private static final int LONGEST_FORMULA = 160;

  private Captions() {}

  /** A complex formula from the texts of its parts. A long one is cut off. */
  static String formula(String real, String imag) {
    String text =
        imag.equals("0") ? real : (real.equals("0") ? "" : real + " + ") + "i (" + imag + ")";
    return text.length() > LONGEST_FORMULA ? text.substring(0, LONGEST_FORMULA) + "…" : text;
  }

  /** What a solid's panels are; nothing for a plane. */
  static String slices(Picture picture) {
    return picture.box().dimension() == 2
        ? ""
        : " The slices pass through the strongest feature, unless --slice has moved them.";
  }

  /** The main table of a side table that cannot be drawn without it. */
  static Dataset owner(Dataset side) {
    return side.owner()
        .orElseThrow(
            () ->
                new InputException(
                    side.name()
                        + " is drawn with its stage's data, which the cache does not have."));
  }
}
