package calder.engine.parameter;

import calder.cache.Json;
import calder.engine.stage.InputFile;
import java.util.List;

/**
 * Parameters that passed validation, with their defaults filled in.
 *
 * @param value the record
 * @param canonical what enters the cache key: a file is its digest, and an added parameter is left
 *     out at its default
 * @param resolved what binds to the same record again: a file is its path from the working
 *     directory
 * @param files the files that it names
 */
public record Arguments<P extends Record>(
    P value, Json.Obj canonical, Json.Obj resolved, List<InputFile> files) {}
