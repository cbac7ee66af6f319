package org.resfas.internal.runner.output;

import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.resfas.api.Monitor;

/** A progress bar on standard error. It shows only on a terminal, and only once work drags on. */
public final class Progress implements AutoCloseable {
  private static final int WIDTH = 79;
  private static final int TICKS = 100;
  private static final long PATIENCE_NANOS = 700_000_000;

  private final long start = System.nanoTime();
  private final @Nullable ProgressBar bar;
  private volatile boolean closed;

  /** Starts a bar for a task. */
  public Progress(String task) {
    bar =
        !onTerminal()
            ? null
            : new ProgressBarBuilder()
                .setTaskName(task)
                .setInitialMax(TICKS)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(200)
                .continuousUpdate()
                .hideEta()
                .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                .build();
  }

  /** Java cannot ask about standard error alone, so the launcher tells. */
  @SuppressWarnings("SystemConsoleNull") // From Java 22 on, a console is no sign of a terminal.
  private static boolean onTerminal() {
    String told = System.getProperty("resfas.terminal");
    return told == null
        ? Runtime.version().feature() < 22 && System.console() != null
        : Boolean.parseBoolean(told);
  }

  /** Shows how much is done, from 0 to 1, with a few words. */
  public void update(double share, String note) {
    if (bar != null) {
      bar.stepTo((long) (TICKS * Math.max(0, Math.min(1, share)))).setExtraMessage(note);
    }
  }

  /** Returns a line that is long enough to hide the bar. */
  public String covering(String line) {
    return bar == null ? line : line + " ".repeat(Math.max(0, WIDTH - line.length()));
  }

  /** Returns a monitor that shows the residual's way to a tolerance. */
  public Monitor monitor(double tolerance) {
    return bar == null
        ? Monitor.NONE
        : (iteration, residual) ->
            update(
                Math.log(residual) / Math.log(Math.max(tolerance, 1e-16)),
                "iteration " + iteration);
  }

  private synchronized void draw(String line) {
    if (!closed && System.nanoTime() - start > PATIENCE_NANOS) {
      // The cursor returns to the start, so that a log line overwrites the bar.
      System.err.print(line + "\r");
    }
  }

  /** Wipes the bar. */
  @Override
  public void close() {
    if (bar != null) {
      synchronized (this) {
        draw(" ".repeat(WIDTH));
        closed = true;
      }
      bar.close();
    }
  }
}
