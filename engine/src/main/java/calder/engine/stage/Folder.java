package calder.engine.stage;

import java.nio.file.Path;

/**
 * A parameter that names a folder to work in. Neither its path nor its content enters the cache
 * key, so whatever is read there must also be an {@link InputFile}.
 *
 * @param path the absolute path
 */
public record Folder(Path path) {}
