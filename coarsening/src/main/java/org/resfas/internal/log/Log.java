package org.resfas.internal.log;

import java.util.Locale;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.Set;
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

  /** Log4j takes 60 ms to read its settings, so it is asked only if there may be any. */
  private static boolean findProvider() {
    try {
      ClassLoader loader =
          Objects.requireNonNullElse(
              Provider.class.getClassLoader(), ClassLoader.getSystemClassLoader());
      return ServiceLoader.load(Provider.class, loader).stream().findAny().isPresent()
          || (mayHaveSettings(loader) && namesProvider(PropertiesUtil.getProperties()));
    } catch (NoClassDefFoundError apiIsAbsent) {
      return false;
    }
  }

  private static boolean mayHaveSettings(ClassLoader loader) {
    return mentionsLog4j(System.getProperties().keySet())
        || mentionsLog4j(System.getenv().keySet())
        || loader.getResource("log4j2.component.properties") != null
        || loader.getResource("log4j2.system.properties") != null;
  }

  private static boolean mentionsLog4j(Set<?> names) {
    return names.toString().toLowerCase(Locale.ROOT).contains("log4j");
  }

  private static boolean namesProvider(PropertiesUtil settings) {
    return settings.hasProperty("log4j.provider")
        || settings.hasProperty("log4j2.loggerContextFactory");
  }
}
