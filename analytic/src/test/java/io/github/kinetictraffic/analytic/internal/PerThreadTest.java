package io.github.kinetictraffic.analytic.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinetictraffic.analytic.internal.chain.PerThread;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

class PerThreadTest {

    @Test
    void aThreadWithTheCreatorsIdGetsAWorkspaceOfItsOwn() throws Exception {
        PerThread<Object> workspaces = new PerThread<>(Object::new);
        long creatorsId = Thread.currentThread().getId();
        FutureTask<Object> other = new FutureTask<>(workspaces::get);
        new Thread(other) {
            @Override
            public long getId() {
                return creatorsId;
            }
        }.start();
        assertThat(workspaces.get()).isSameAs(workspaces.get()).isNotSameAs(other.get());
    }
}
