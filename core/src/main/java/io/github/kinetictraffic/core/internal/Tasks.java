package io.github.kinetictraffic.core.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Runs independent computations on a caller's executor. */
public final class Tasks {

    /** Enough batches to even out the load on many cores, and few enough to hide the cost of handing them over. */
    private static final int MAX_BATCHES = 128;

    private Tasks() {}

    /**
     * Returns task(0), …, task(count − 1). If some fail, throws the exception of the first of those. A refusal then
     * names its index in the caller's argument. However the call ends, no further task starts after it.
     *
     * @throws CancellationException if the caller is interrupted while it waits
     */
    public static <T> List<T> map(String argument, int count, IntFunction<T> task, Executor executor) {
        int batches = Math.min(count, MAX_BATCHES);
        AtomicBoolean ended = new AtomicBoolean();
        try {
            List<CompletableFuture<List<T>>> pending = new ArrayList<>();
            for (long batch = 0; batch < batches; batch++) {
                int from = (int) (batch * count / batches);
                int to = (int) ((batch + 1) * count / batches);
                pending.add(CompletableFuture.supplyAsync(
                        () -> IntStream.range(from, to)
                                .takeWhile(index -> !ended.get())
                                .mapToObj(index -> run(argument, index, task))
                                .toList(),
                        executor));
            }
            List<T> results = new ArrayList<>(count);
            for (CompletableFuture<List<T>> batch : pending) {
                results.addAll(batch.get());
            }
            return Collections.unmodifiableList(results);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new CompletionException(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted while waiting for the results of " + argument);
        } finally {
            ended.set(true);
        }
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
