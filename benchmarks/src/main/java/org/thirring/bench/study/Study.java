package org.thirring.bench.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.thirring.bench.RunFailedException;
import org.thirring.core.sampling.Replica;
import org.thirring.core.sampling.Samples;
import org.thirring.core.sampling.Series;
import org.thirring.core.sampling.SimulationResult;

/**
 * Runs the replicas of many jobs on a pool of threads. Each replica has a random stream of its own
 * and results are put together in a fixed order, so neither the thread count nor an interruption
 * changes a bit of them.
 */
public final class Study {
  private static final long POLL_MILLIS = 50;

  private final Checkpoint checkpoint;
  private final DoubleAdder replicasDone = new DoubleAdder();
  private final AtomicInteger jobsLeft = new AtomicInteger();
  private final CompletableFuture<Boolean> end = new CompletableFuture<>();

  private Study(Checkpoint checkpoint) {
    this.checkpoint = checkpoint;
  }

  /**
   * The results of all jobs, in their order.
   *
   * @param progress told the part that is done, often, on the calling thread
   */
  public static List<SimulationResult> run(
      List<Job> jobs, int threads, Checkpoint checkpoint, DoubleConsumer progress) {
    new Study(checkpoint).execute(jobs, threads, progress);
    List<SimulationResult> results = new ArrayList<>();
    for (int job = 0; job < jobs.size(); job++) {
      results.addAll(checkpoint.results(job).orElseThrow());
    }
    return results;
  }

  private void execute(List<Job> jobs, int threads, DoubleConsumer progress) {
    List<Runnable> tasks = new ArrayList<>();
    for (int index = 0; index < jobs.size(); index++) {
      Job job = jobs.get(index);
      checkpoint.migrate(index, job.oldestFormat());
      if (checkpoint.results(index).isPresent()) {
        replicasDone.add(job.replicas());
        continue;
      }
      jobsLeft.incrementAndGet();
      Team team = new Team(index, job);
      for (int replica = 0; replica < job.replicas(); replica++) {
        int member = replica;
        tasks.add(() -> team.run(member));
      }
    }
    if (tasks.isEmpty()) {
      return;
    }
    checkpoint.write();
    double replicas = jobs.stream().mapToDouble(Job::replicas).sum();
    ExecutorService pool = Executors.newFixedThreadPool(threads, Study::daemon);
    try {
      tasks.forEach(task -> pool.execute(() -> guarded(task)));
      while (!ended()) {
        checkpoint.writeIfDue();
        progress.accept(replicasDone.sum() / replicas);
      }
      checkpoint.write();
    } finally {
      end.cancel(false);
      pool.shutdownNow();
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "replica");
    thread.setDaemon(true);
    return thread;
  }

  private void guarded(Runnable task) {
    try {
      if (!end.isDone()) {
        task.run();
      }
    } catch (RuntimeException | Error failure) {
      end.completeExceptionally(failure);
    }
  }

  /** Waits a moment, and passes on the first failure of any replica. */
  private boolean ended() {
    try {
      return end.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
    } catch (TimeoutException running) {
      return false;
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new RunFailedException("the simulation was interrupted");
    } catch (ExecutionException failed) {
      if (failed.getCause() instanceof RuntimeException cause) {
        throw cause;
      }
      throw failed.getCause() instanceof Error cause ? cause : new AssertionError(failed);
    }
  }

  /** The replicas of one job. The last to finish concludes. */
  private final class Team {
    private final int index;
    private final Job job;
    private final Series[] finished;
    private int left;
    private Job.@Nullable Running running;

    Team(int index, Job job) {
      this.index = index;
      this.job = job;
      finished = new Series[job.replicas()];
      left = job.replicas();
    }

    void run(int member) {
      Replica replica = new Replica(running().sampler(), member);
      checkpoint.restore(index, member, replica);
      double reported = 0;
      long saved = System.nanoTime();
      while (replica.advance()) {
        if (end.isDone()) {
          return;
        }
        if (replica.progress() - reported > 1e-4) {
          replicasDone.add(replica.progress() - reported);
          reported = replica.progress();
        }
        if (checkpoint.wantsStateAfter(saved)) {
          checkpoint.keep(index, member, replica);
          saved = System.nanoTime();
        }
      }
      replicasDone.add(1 - reported);
      checkpoint.keep(index, member, replica);
      finish(member, replica.finish());
    }

    private synchronized Job.Running running() {
      if (running == null) {
        running = job.start().get();
      }
      return running;
    }

    private synchronized void finish(int member, Series series) {
      finished[member] = series;
      if (--left == 0) {
        checkpoint.keep(index, running().results().apply(Samples.of(List.of(finished))));
        Arrays.fill(finished, null);
        running = null;
        if (jobsLeft.decrementAndGet() == 0) {
          end.complete(true);
        }
      }
    }
  }
}
