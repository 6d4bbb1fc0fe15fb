package io.github.kinetictraffic.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;

class RootFinderTest {
    /** Twice the 63 steps in which halving the bits of a double ends, and the two ends. */
    private static final int MOST_EVALUATIONS = 128;

    /** Functions of x/root that fall through 1 where that is 1. */
    private static final List<DoubleUnaryOperator> HARD = List.of(
            x -> x <= 1 ? 1 : 0,
            x -> x <= 1 ? 1e300 : Math.nextDown(1.0),
            x -> x <= 1 ? 1 : Double.NaN,
            x -> Math.min(1, 2 - x),
            x -> x <= 1 ? 1 + 1e-14 : 1 - Math.pow(x - 1, 1.0 / 512),
            x -> x <= 1 ? 1 + Math.pow(1 - x, 9) : Math.nextDown(1.0) - Math.pow(x - 1, 9),
            x -> Math.pow(x, -30),
            x -> 1 / x,
            x -> 2 - Math.sqrt(x));

    @Property(seed = "341", tries = 3000)
    void endsOnTheLastBitOfPlateausJumpsAndCliffs(@ForAll long seed) {
        Random random = new Random(seed);
        boolean tiny = random.nextInt(4) == 0;
        double root = tiny ? Math.pow(10, random.nextDouble(-300, 0)) : random.nextDouble(0.01, 150);
        DoubleUnaryOperator shape = HARD.get(random.nextInt(HARD.size()));
        List<Double> probes = new ArrayList<>();
        double found = RootFinder.lastAtLeast(
                x -> {
                    probes.add(x);
                    return shape.applyAsDouble(x / root);
                },
                1,
                0,
                150);

        assertThat(found).isCloseTo(root, within(4 * Math.ulp(root)));
        assertThat(shape.applyAsDouble(found / root)).isGreaterThanOrEqualTo(1);
        assertThat(shape.applyAsDouble(Math.nextUp(found) / root) >= 1).isFalse();
        assertThat(probes).hasSizeLessThanOrEqualTo(MOST_EVALUATIONS);
        assertThat(probes).allMatch(x -> tiny || x == 0 || x > root / 1000);
    }

    @Property(seed = "342", tries = 200)
    void takesFewStepsOnASmoothFunctionInEitherDirection(@ForAll @DoubleRange(min = 100, max = 3000) double flow) {
        int[] evaluations = {0};
        DoubleUnaryOperator parabola = density -> {
            evaluations[0]++;
            return 100 * density * (1 - density / 150);
        };
        double half = 75 * Math.sqrt(1 - flow / 3750);
        assertThat(RootFinder.lastAtLeast(parabola, flow, 75, 0)).isCloseTo(75 - half, within(1e-12));
        assertThat(RootFinder.lastAtLeast(parabola, flow, 75, 150)).isCloseTo(75 + half, within(1e-12));
        assertThat(evaluations[0]).isLessThan(50);
    }
}
