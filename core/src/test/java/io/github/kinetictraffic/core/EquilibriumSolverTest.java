package io.github.kinetictraffic.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EquilibriumSolverTest {

    private final KineticModel model = KernelModel.of(
            RandomKernel.of(new Random(1), 3).kernel,
            ProbabilityLaw.forMaxDensity(1).power(1));
    private final EquilibriumSolver echo = (rules, density) -> Distribution.uniform(rules.grid(), density);

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 127, 1000})
    void aSweepKeepsTheOrderOfTheDensities(int count) {
        double[] densities = new Random(count).doubles(count).toArray();
        ExecutorService pool = Executors.newFixedThreadPool(4);
        try {
            assertThat(echo.solveAll(model, densities, pool).stream()
                            .mapToDouble(Distribution::density)
                            .toArray())
                    .containsExactly(densities);
        } finally {
            pool.shutdown();
        }
    }

    @Test
    void theCommonPoolRunsTheWorkItself() {
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        Thread caller = Thread.currentThread();
        CountDownLatch anotherHasRun = new CountDownLatch(1);
        EquilibriumSolver noting = (rules, density) -> {
            // A caller that waits for the common pool may help it, but must not get to do all the work.
            if (caller.equals(Thread.currentThread())) {
                await(anotherHasRun);
            } else {
                threads.add(Thread.currentThread());
                anotherHasRun.countDown();
            }
            return echo.solve(rules, density);
        };
        noting.solveAll(model, new double[500], ForkJoinPool.commonPool());
        assertThat(threads).isNotEmpty().allMatch(ForkJoinWorkerThread.class::isInstance);
    }

    private static void await(CountDownLatch latch) {
        try {
            // On an interrupted thread, await would throw even though the latch is open.
            if (latch.getCount() > 0 && !latch.await(1, TimeUnit.MINUTES)) {
                throw new IllegalStateException("the other thread never came");
            }
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    @ParameterizedTest
    @CsvSource({"false, false", "false, true", "true, false", "true, true"})
    void aFailureOrAnInterruptEndsTheSweepAtTheNextDensity(boolean interrupts, boolean onAnotherThread)
            throws InterruptedException {
        Thread caller = Thread.currentThread();
        AtomicInteger started = new AtomicInteger();
        CountDownLatch returned = new CountDownLatch(onAnotherThread && interrupts ? 1 : 0);
        EquilibriumSolver stopping = (rules, density) -> {
            if (started.incrementAndGet() == 3 && interrupts) {
                caller.interrupt();
                await(returned);
            }
            return echo.solve(rules, started.get() == 3 && !interrupts ? -1 : density);
        };
        ExecutorService pool = Executors.newSingleThreadExecutor();
        assertThatThrownBy(() -> stopping.solveAll(model, new double[1000], onAnotherThread ? pool : Runnable::run))
                .isInstanceOf(interrupts ? CancellationException.class : IllegalArgumentException.class);
        assertThat(Thread.interrupted()).isEqualTo(interrupts);
        returned.countDown();
        pool.shutdown();
        assertThat(pool.awaitTermination(1, TimeUnit.MINUTES)).isTrue();
        assertThat(started).hasValue(3);
    }

    @Test
    void aSweepReportsItsFirstBadDensity() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> echo.solveAll(model, new double[] {0.5, -1, -2}, Runnable::run))
                .withMessageStartingWith("density is -1.0");
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void anInterruptedCallerStopsWaitingAndCancelsWhatIsLeft() {
        List<Runnable> queued = new ArrayList<>();
        AtomicInteger solved = new AtomicInteger();
        EquilibriumSolver counting = (rules, density) -> {
            solved.incrementAndGet();
            return echo.solve(rules, density);
        };
        Thread.currentThread().interrupt();
        assertThatThrownBy(() -> counting.solveAll(model, new double[1000], queued::add))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(queued).isNotEmpty().allSatisfy(Runnable::run);
        assertThat(solved).hasValue(0);
    }

    /** The pool is busy with the first batch, or else with other work. Behind a wrapper, the caller cannot ask it. */
    @ParameterizedTest
    @CsvSource({"false, false", "false, true", "true, false"})
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aPoolThatIsShutDownAtOnceEndsTheWait(boolean hasOtherWork, boolean wrapped) {
        ThreadPoolExecutor pool = new ThreadPoolExecutor(1, 1, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>());
        Runnable shutDown = () -> {
            while (pool.getQueue().size() < (hasOtherWork ? 3 : 2)) {
                Thread.onSpinWait();
            }
            pool.shutdownNow();
        };
        if (hasOtherWork) {
            pool.execute(shutDown);
        }
        EquilibriumSolver shutting = (rules, density) -> {
            shutDown.run();
            return echo.solve(rules, density);
        };
        assertThatThrownBy(() -> shutting.solveAll(model, new double[3], wrapped ? task -> pool.execute(task) : pool))
                .isInstanceOf(CancellationException.class)
                .hasMessageContaining("shut down");
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aCallerThatIsInterruptedAsItsPoolIsShutDownKeepsItsStatus() {
        ExecutorService pool = Executors.newSingleThreadExecutor();
        Thread caller = Thread.currentThread();
        CountDownLatch handedOver = new CountDownLatch(3);
        Executor counting = task -> {
            pool.execute(task);
            handedOver.countDown();
        };
        EquilibriumSolver cancelling = (rules, density) -> {
            await(handedOver);
            pool.shutdownNow();
            caller.interrupt();
            return echo.solve(rules, density);
        };
        assertThatThrownBy(() -> cancelling.solveAll(model, new double[3], counting))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }
}
