package io.github.kinetictraffic.analytic.closure;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PermittedSubclassesTest {

    @Test
    void aUsersExhaustiveSwitchOverTheClosuresStaysExhaustive() {
        assertThat(AbstractClosure.class.getPermittedSubclasses())
                .as("this list is promised; return a FormulaClosure from a factory, as CONTRIBUTING.md describes")
                .containsExactlyInAnyOrder(
                        DeltaClosure.class,
                        GridClosure.class,
                        SpreadClosure.class,
                        TabulatedClosure.class,
                        WaveLimitedClosure.class);
    }
}
