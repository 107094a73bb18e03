package calder.engine.stage;

import java.nio.file.Path;

/**
 * A parameter that names a folder to work in. Neither its path nor its content enters the cache
 * key, so whatever is read there must be an {@link InputFile} that comes before it in the record.
 * The paths from the folder to those files do enter the key, since a program finds them by name.
 *
 * @param path the absolute path
 */
public record Folder(Path path) {}
