package org.resfas.internal.input;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** A user's mistake. Its message is all that the user is shown. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Makes one from a message that names the cause. */
  public InputException(String message) {
    super(message);
  }

  /** Says why a file could not be used, after words such as "cannot read x". */
  public static InputException of(String failure, IOException cause) {
    String reason;
    if (cause instanceof NoSuchFileException) {
      reason = "no such file or folder";
    } else if (cause instanceof AccessDeniedException) {
      reason = "permission denied";
    } else {
      reason =
          cause instanceof FileSystemException system ? system.getReason() : cause.getMessage();
    }
    return new InputException(failure + ": " + reason);
  }
}
