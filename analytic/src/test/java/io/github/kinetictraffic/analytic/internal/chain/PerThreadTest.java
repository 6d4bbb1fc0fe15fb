package io.github.kinetictraffic.analytic.internal.chain;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** ClassLoaderTest checks that the workspaces do not keep the class loader alive. */
class PerThreadTest {
    private final List<WeakReference<Object>> made = new CopyOnWriteArrayList<>();

    private Object make() {
        Object workspace = new Object();
        made.add(new WeakReference<>(workspace));
        return workspace;
    }

    private long leftAfterCollection() {
        for (int round = 0; round < 10 && !made.stream().allMatch(one -> one.refersTo(null)); round++) {
            System.gc();
        }
        return made.stream().filter(one -> !one.refersTo(null)).count();
    }

    @Test
    void aThreadWithTheCreatorsIdGetsAWorkspaceOfItsOwn() throws Exception {
        PerThread<Object> workspaces = new PerThread<>(this::make);
        Object creators = workspaces.get();
        long creatorsId = Thread.currentThread().getId();
        FutureTask<Object> other = new FutureTask<>(workspaces::get);
        new Thread(other) {
            @Override
            public long getId() {
                return creatorsId;
            }
        }.start();
        assertThat(other.get()).isNotSameAs(creators);
        assertThat(workspaces.get()).isSameAs(creators);
    }

    @Test
    void endedThreadsLeaveNothingBehindWhileTheOwnersLive() throws InterruptedException {
        List<PerThread<Object>> owners =
                Stream.generate(() -> new PerThread<>(this::make)).limit(100).toList();
        for (int i = 0; i < 8; i++) {
            Thread thread = new Thread(() -> owners.forEach(PerThread::get));
            thread.start();
            thread.join();
        }
        assertThat(made).hasSize(800);
        try {
            assertThat(leftAfterCollection()).isZero();
        } finally {
            Reference.reachabilityFence(owners);
        }
    }

    @Test
    void theCreatorKeepsItsWorkspaceAndAnotherThreadMakesItsOwnAgain() throws Exception {
        PerThread<Object> owner = new PerThread<>(this::make);
        ExecutorService other = Executors.newSingleThreadExecutor();
        try {
            other.submit(() -> {
                        Object first = owner.get();
                        assertThat(owner.get()).isSameAs(first);
                    })
                    .get();
            owner.get();
            assertThat(leftAfterCollection()).isOne();
            assertThat(other.submit(owner::get).get()).isNotNull().isNotSameAs(owner.get());
            assertThat(made).hasSize(3);
        } finally {
            other.shutdown();
        }
    }
}
