package calder.views.figure;

import calder.cli.figure.Dataset;
import calder.schemas.InputException;
import calder.views.map.Picture;

/** Sentences that several figures share. */
final class Captions {
  private Captions() {}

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
