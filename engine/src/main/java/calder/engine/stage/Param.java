package calder.engine.stage;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Describes a component of a parameter record. YAML spells {@code maxRadius} as {@code max_radius}.
 *
 * <p>A component is one of:
 *
 * <ul>
 *   <li>{@code int}, {@code long}, {@code double} (always finite), {@code boolean}, their boxes, or
 *       {@code String};
 *   <li>an enum, whose {@code TEST_FUNCTION} is spelt {@code test-function};
 *   <li>an {@link InputFile} or a {@link Folder};
 *   <li>a {@code List} of components;
 *   <li>a {@code Map} from the user's own names to components, in the order written. A name whose
 *       value is {@code null} is left out;
 *   <li>another record, written as a mapping, or as its only component if it is {@link Inline};
 *   <li>a sealed interface of records and enums, for a value with several forms. The form is chosen
 *       by the shape of the YAML: mapping, list, number or word.
 * </ul>
 *
 * <p>It is required unless it has a default or is {@code @Nullable}. Rules that span components go
 * in the record's constructor, which throws {@link ParameterException}. Parameters that several
 * types share go in a {@link Spliced} record.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Param {
  /** What it means, for the reference. */
  String value();

  /** The default, in YAML. A path in it starts at the file that gives the first parameter. */
  String or() default "";

  /** The least value of a number, or of each number in a list. */
  double min() default Double.NEGATIVE_INFINITY;

  /** The greatest value of a number, or of each number in a list. */
  double max() default Double.POSITIVE_INFINITY;

  /** Whether a number, or each number in a list, must be above zero. */
  boolean positive() default false;

  /**
   * Marks a parameter that its type did not have when it was released. At its default it stays out
   * of the cache key, so the results of earlier releases are still found. If the default changes
   * what the type gives, its version must rise.
   */
  boolean added() default false;
}
