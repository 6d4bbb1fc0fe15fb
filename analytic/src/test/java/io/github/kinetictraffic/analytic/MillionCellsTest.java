package io.github.kinetictraffic.analytic;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.kinetictraffic.core.KernelModel;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class MillionCellsTest {

    /** Runs in a JVM of its own. It prints the mass and the largest component of Q. */
    public static void main(String[] args) {
        KernelModel model = Models.chi(3, 1_000_000);
        double[] f = Models.SOLVER.solve(model, 0.6).cellDensities();
        double[] changes = model.collisionOperator(0.6).computeDerivatives(0, f);
        System.out.print(Arrays.stream(f).sum() + " "
                + Arrays.stream(changes).map(Math::abs).max().orElseThrow());
    }

    @Test
    @Tag("slow")
    void fitInASmallHeap() throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        java,
                        "-Xmx256m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        getClass().getName())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).isZero();
        assertThat(Models.numbers(output)).containsExactly(new double[] {0.6, 0}, within(0.6e-12));
    }
}
