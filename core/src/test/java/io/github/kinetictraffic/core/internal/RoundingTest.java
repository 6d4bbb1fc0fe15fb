package io.github.kinetictraffic.core.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoundingTest {

    @ParameterizedTest
    @CsvSource({
        "0.49999999999999994, 0.49999999999999994",
        "1e-12, 0.999999999998",
        "0.999999999998, 1e-12",
        "0.3, 0.2",
        "0.5, 0.49999999999999994"
    })
    void congestionIsCorrectlyRoundedWhereItCancels(double p1, double p2) {
        double exact = BigDecimal.ONE
                .subtract(new BigDecimal(p1))
                .subtract(new BigDecimal(p2))
                .doubleValue();
        assertThat(Rounding.congestion(p1, p2)).isEqualTo(exact);
    }

    @Test
    void aReciprocalIsRoundedUpOnlyWhereItMust() {
        assertThat(49 * (1.0 / 49)).isLessThan(1);
        assertThat(49 * Rounding.reciprocal(49)).isGreaterThanOrEqualTo(1);
        assertThat(Rounding.reciprocal(4)).isEqualTo(0.25);
    }
}
