package calder.schemas.source;

/** A part of a file that may hold a table: the whole file, a worksheet or a MATLAB structure. */
public sealed interface Source permits Sheet, Variables {
  /** Its name within the file; empty for the file itself. */
  String part();

  /** The file and the part, as messages show them. */
  String place();
}
