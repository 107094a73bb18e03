package calder.schemas.reading;

import java.util.List;

/**
 * An array of numbers from a file, in the file's own order and without its labels.
 *
 * @param shape the extents, as NumPy or MATLAB give them
 * @param re the real parts, the last index running fastest. NaN stands for a gap
 * @param im the imaginary parts, which are 0 in a real array
 * @param axes what the file says about each axis
 * @param place where it starts, for messages
 */
public record ArrayImport(
    int[] shape,
    double[] re,
    double[] im,
    List<Labels> axes,
    String place,
    List<String> warnings) {}
