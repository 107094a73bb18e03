package calder.engine.stage;

import calder.schemas.InputException;

/** A parameter is wrong. The engine adds the stage's name and the parameter's place in the YAML. */
public final class ParameterException extends InputException {
  private static final long serialVersionUID = 1;

  private final String parameter;

  /**
   * Describes the mistake.
   *
   * @param parameter the name as YAML spells it
   * @param message what is wrong and what to do
   */
  public ParameterException(String parameter, String message) {
    super(message);
    this.parameter = parameter;
  }

  public String parameter() {
    return parameter;
  }
}
