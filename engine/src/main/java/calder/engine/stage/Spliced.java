package calder.engine.stage;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks, in place of {@link Param}, a component that is itself a record of parameters. YAML writes
 * those as if they were the owner's, so several stage types can share one declaration of them.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Spliced {
  /**
   * The parameters that are marked {@link Param#added} for other owners, but that this one had when
   * it was released. They stay in its cache key.
   */
  String[] released() default {};
}
