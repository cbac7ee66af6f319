package org.resfas.internal.spark;

import java.io.Serializable;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.resfas.internal.jobs.Backend;
import org.resfas.internal.jobs.Job;
import scala.reflect.ClassTag;
import scala.runtime.BoxedUnit;

/**
 * Runs each task as one Spark task. Spark repeats those of a lost executor, and reports each once.
 */
public final class SparkBackend implements Backend {
  private final JavaSparkContext context;
  private final boolean owned;

  /** Joins the running context, or else starts one. An empty master is that of spark-submit. */
  public SparkBackend(String master) {
    owned = SparkEnv.get() == null;
    SparkConf settings = new SparkConf().setIfMissing("spark.app.name", "resfas");
    settings.setIfMissing("spark.ui.enabled", "false");
    if (!master.isEmpty()) {
      settings.setMaster(master);
    }
    // Results are taken one at a time, so their sum needs no limit.
    settings.setIfMissing("spark.driver.maxResultSize", "0");
    context = new JavaSparkContext(SparkContext.getOrCreate(settings));
    Jars.find().stream().filter(jar -> !isListed(jar)).forEach(context::addJar);
  }

  /** Spark refuses a second jar of one name, as when spark-submit has sent it already. */
  private boolean isListed(String jar) {
    return context
        .sc()
        .listJars()
        .exists(listed -> listed.endsWith(jar.substring(jar.lastIndexOf('/'))));
  }

  @Override
  public <T extends Serializable> Session<T> open(
      Job<T> job, Supplier<? extends Job.Worker<T>> local) {
    Broadcast<byte[]> shared = context.broadcast(Packed.of(job));
    ExecutorTask<T> function = new ExecutorTask<>(UUID.randomUUID(), shared);
    return new Session<>() {
      @Override
      public void run(List<T> tasks, ObjIntConsumer<byte[]> finished) {
        runJob(function, tasks, finished);
      }

      @Override
      public void close() {
        if (!context.sc().isStopped()) {
          shared.destroy();
        }
      }
    };
  }

  @Override
  public int parallelism() {
    return context.defaultParallelism();
  }

  @Override
  public void close() {
    if (owned) {
      context.close();
    }
  }

  private <T extends Serializable> void runJob(
      ExecutorTask<T> function, List<T> tasks, ObjIntConsumer<byte[]> finished) {
    AtomicReference<RuntimeException> own = new AtomicReference<>();
    List<Parcel> parcels = tasks.stream().map(task -> Parcel.of(context, task)).toList();
    try {
      context
          .sc()
          .runJob(
              context.parallelize(parcels.stream().map(Packed::of).toList(), tasks.size()).rdd(),
              function,
              (Object place, byte[] result) -> {
                try {
                  finished.accept(result, (Integer) place);
                } catch (RuntimeException e) {
                  own.set(e);
                  throw e;
                }
                return BoxedUnit.UNIT;
              },
              ClassTag.apply(byte[].class));
    } catch (Exception e) { // Scala throws checked exceptions without declaring them.
      RuntimeException cause = own.get();
      throw cause != null
          ? cause
          : new RejectedExecutionException("Spark gave up: " + e.getMessage(), e);
    } finally {
      if (!context.sc().isStopped()) {
        parcels.forEach(Parcel::discard);
      }
    }
  }
}
