package org.resfas.internal.log;

import java.util.ServiceLoader;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.apache.logging.log4j.spi.Provider;
import org.apache.logging.log4j.util.PropertiesUtil;
import org.jspecify.annotations.Nullable;

/**
 * Logs to the host's Log4j, and nowhere if it has none. Log4j's API prints an error when it starts
 * without a provider, so it is not started then.
 */
public final class Log {
  private static final boolean PRESENT = findProvider();

  private final @Nullable Logger logger;

  private Log(@Nullable Logger logger) {
    this.logger = logger;
  }

  public static Log of(Class<?> source) {
    return new Log(PRESENT ? LogManager.getLogger(source) : null);
  }

  /** Each {@code {}} in the message stands for a value. */
  public void info(String message, Object... values) {
    if (logger != null) {
      logger.info(message, values);
    }
  }

  /** As {@link #info}. */
  public void debug(String message, Object... values) {
    if (logger != null) {
      logger.debug(message, values);
    }
  }

  private static boolean findProvider() {
    try {
      PropertiesUtil settings = PropertiesUtil.getProperties();
      return settings.hasProperty("log4j.provider")
          || settings.hasProperty("log4j2.loggerContextFactory")
          || ServiceLoader.load(Provider.class, Provider.class.getClassLoader()).stream()
              .findAny()
              .isPresent();
    } catch (NoClassDefFoundError apiIsAbsent) {
      return false;
    }
  }
}
