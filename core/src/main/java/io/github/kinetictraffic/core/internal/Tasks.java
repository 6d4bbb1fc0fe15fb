package io.github.kinetictraffic.core.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Runs independent computations on a caller's executor. */
public final class Tasks {

    /** Enough batches to even out the load on many cores, and few enough to hide the cost of handing them over. */
    private static final int MAX_BATCHES = 128;

    /** How often a waiting caller looks whether its pool still runs. More often would notice sooner, and wake it in vain. */
    private static final long PATIENCE_MILLIS = 100;

    private Tasks() {}

    /**
     * Returns task(0), …, task(count − 1). If some fail, throws the exception of the first of those. A refusal then
     * names its index in the caller's argument.
     *
     * <p>After a failure only the tasks before it still start, since one of them may fail too. After an interrupt none does.
     *
     * @throws CancellationException if the caller is interrupted, or the executor is shut down with work left
     */
    // executor::execute is needed, as the comment at its use explains.
    @SuppressWarnings("UnnecessaryMethodReference")
    public static <T> List<T> map(String argument, int count, IntFunction<T> task, Executor executor) {
        int batches = Math.min(count, MAX_BATCHES);
        Thread caller = Thread.currentThread();
        // Tasks from this index on are no longer wanted.
        AtomicInteger end = new AtomicInteger(count);
        IntFunction<T> endingOnFailure = index -> {
            try {
                T result = run(argument, index, task);
                // A pool that is shut down at once interrupts its workers, and drops the batches that wait.
                if (Thread.currentThread().isInterrupted() && !caller.isInterrupted()) {
                    throw shutDown(argument);
                }
                return result;
            } catch (RuntimeException | Error failure) {
                end.accumulateAndGet(index, Math::min);
                throw failure;
            }
        };
        try {
            List<CompletableFuture<List<T>>> pending = new ArrayList<>();
            for (long batch = 0; batch < batches; batch++) {
                int from = (int) (batch * count / batches);
                int to = (int) ((batch + 1) * count / batches);
                // On two cores, CompletableFuture replaces the common pool by a new thread for each batch. It does not
                // recognise the pool behind a method reference.
                pending.add(CompletableFuture.supplyAsync(
                        () -> IntStream.range(from, to)
                                .takeWhile(index -> index < end.get() && !caller.isInterrupted())
                                .mapToObj(endingOnFailure)
                                .toList(),
                        executor::execute));
            }
            List<T> results = new ArrayList<>(count);
            for (CompletableFuture<List<T>> batch : pending) {
                results.addAll(await(batch, executor, argument));
            }
            if (results.size() < count) {
                // No task failed, so the batches stopped short because the caller was interrupted.
                throw new InterruptedException();
            }
            return Collections.unmodifiableList(results);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new CompletionException(e.getCause());
        } catch (InterruptedException e) {
            caller.interrupt();
            throw new CancellationException("interrupted while waiting for the results of " + argument);
        } finally {
            end.set(0);
        }
    }

    /** A pool that was busy with other work when it was shut down has dropped all batches, and only says so if asked. */
    private static <T> T await(CompletableFuture<T> batch, Executor executor, String argument)
            throws InterruptedException, ExecutionException {
        while (true) {
            try {
                return batch.get(PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException stillWaiting) {
                if (executor instanceof ExecutorService pool && pool.isTerminated() && !batch.isDone()) {
                    throw shutDown(argument);
                }
            }
        }
    }

    private static CancellationException shutDown(String argument) {
        return new CancellationException("the executor was shut down before it had the results of " + argument);
    }

    private static <T> T run(String argument, int index, IntFunction<T> task) {
        try {
            return task.apply(index);
        } catch (IllegalArgumentException refusal) {
            // A subclass comes from the user's own code, which may want to catch it.
            throw refusal.getClass() == IllegalArgumentException.class
                    ? new IllegalArgumentException(at(argument, index, refusal), refusal)
                    : refusal;
        }
    }

    /** Returns the message of a failure, with the index at which it happened. */
    public static String at(String argument, int index, RuntimeException failure) {
        return failure.getMessage() + " (at index " + index + " of " + argument + ")";
    }
}
