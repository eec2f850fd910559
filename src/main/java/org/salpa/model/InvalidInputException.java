package org.salpa.model;

import com.google.errorprone.annotations.FormatMethod;

/** Input that Salpa cannot use. The message is for the user: it names the field and the value. */
public class InvalidInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public InvalidInputException(String message) {
    super(message);
  }

  @FormatMethod
  public static void require(boolean condition, String format, Object... values) {
    if (!condition) {
      throw new InvalidInputException(format.formatted(values));
    }
  }
}
