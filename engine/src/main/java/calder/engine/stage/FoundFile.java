package calder.engine.stage;

/**
 * A file that a stage may read although no parameter is that file, such as a script among a
 * program's arguments. Its name and content enter the cache key.
 *
 * @param name its path as the stage would write it, which must not depend on where the pipeline is
 * @param named whether the user wrote that name; otherwise the stage only suspects that it is read
 */
public record FoundFile(String name, InputFile file, boolean named) {}
