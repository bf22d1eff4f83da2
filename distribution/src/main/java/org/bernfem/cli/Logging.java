package org.bernfem.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.LayoutBase;
import ch.qos.logback.core.encoder.LayoutWrappingEncoder;
import ch.qos.logback.core.spi.ContextAwareBase;
import java.util.Locale;
import org.bernfem.cli.text.Terminal;
import org.slf4j.LoggerFactory;

/**
 * Sends logs to standard error, from the level that the property {@code bernfem.log} names. It is
 * code because reading a logback.xml would slow every start.
 */
public final class Logging extends ContextAwareBase implements Configurator {
  @Override
  public ExecutionStatus configure(LoggerContext loggers) {
    if (System.getProperty("logback.configurationFile") != null) {
      return ExecutionStatus.INVOKE_NEXT_IF_ANY;
    }
    LayoutWrappingEncoder<ILoggingEvent> encoder = new LayoutWrappingEncoder<>();
    encoder.setLayout(new Line());
    encoder.setCharset(Terminal.charset());
    ConsoleAppender<ILoggingEvent> appender = new ConsoleAppender<>();
    appender.setContext(loggers);
    appender.setTarget("System.err");
    appender.setEncoder(encoder);
    appender.start();
    Logger root = loggers.getLogger(Logger.ROOT_LOGGER_NAME);
    root.setLevel(Level.toLevel(System.getProperty("bernfem.log"), Level.INFO));
    root.addAppender(appender);
    // The reader of HDF5 tells of every file that it opens.
    loggers.getLogger("io.jhdf").setLevel(Level.WARN);
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }

  /** For ranks that would only repeat the first one's warnings. A chosen level stays. */
  static void silenceWarnings() {
    if (System.getProperty("bernfem.log") == null
        && LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME) instanceof Logger root) {
      root.setLevel(Level.ERROR);
    }
  }

  private static final class Line extends LayoutBase<ILoggingEvent> {
    @Override
    public String doLayout(ILoggingEvent event) {
      String level =
          event.getLevel().equals(Level.WARN)
              ? "warning"
              : event.getLevel().toString().toLowerCase(Locale.ROOT);
      IThrowableProxy cause = event.getThrowableProxy();
      String trace = cause == null ? "" : ThrowableProxyUtil.asString(cause);
      return level + ": " + event.getFormattedMessage() + System.lineSeparator() + trace;
    }
  }
}
