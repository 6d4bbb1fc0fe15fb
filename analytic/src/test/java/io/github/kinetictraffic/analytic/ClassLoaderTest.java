package io.github.kinetictraffic.analytic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.kinetictraffic.analytic.closure.ClosureFamily;
import io.github.kinetictraffic.analytic.closure.DeltaClosure;
import io.github.kinetictraffic.analytic.closure.GridClosure;
import io.github.kinetictraffic.analytic.closure.NetworkClosure;
import io.github.kinetictraffic.analytic.closure.SpreadClosure;
import io.github.kinetictraffic.analytic.mixture.Mixture;
import io.github.kinetictraffic.analytic.mixture.VehicleClass;
import io.github.kinetictraffic.chi.ChiModel;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.KernelModel;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.SpeedJump;
import io.github.kinetictraffic.core.VelocityGrid;
import java.io.File;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** An application server drops the library's class loader at each redeployment, while its threads live on. */
class ClassLoaderTest {
    /** Runs every kind of call that keeps something for its thread. */
    public static final class Application implements DoubleSupplier {
        @Override
        public double getAsDouble() {
            double[] densities = IntStream.range(0, 100).asDoubleStream().toArray();
            double[] results = new double[100];
            ProbabilityLaw law = ProbabilityLaw.forMaxDensity(150).power(0.4);
            KernelModel model = ChiModel.of(VelocityGrid.of(120, 13), SpeedJump.ofCount(3), law);
            model.collisionOperator(30).computeDerivatives(0, new double[13]);
            VehicleClass car = VehicleClass.ofLength(0.007).withMaxSpeed(120, SpeedJump.ofSize(40));
            Mixture mixture = Mixture.of(
                            List.of(car), ProbabilityLaw.forMaxDensity(1).power(0.4))
                    .withSpread(0.1);
            mixture.speeds(new double[] {30}, new double[1]);
            DeltaClosure delta = DeltaClosure.of(120, SpeedJump.ofCount(3), law);
            ClosureLaw link = ClosureFamily.forNetworks()
                    .withMaxSpeed(110)
                    .withMaxDensity(140)
                    .withCapacity(2100);
            for (ClosureLaw closure :
                    List.of(delta, SpreadClosure.of(delta, 0.1), GridClosure.of(model), mixture.closure(1), link)) {
                closure.flux(densities, results);
                closure.waveSpeed(30);
            }
            NetworkClosure.of(Collections.nCopies(100, link)).demandsAndSupplies(densities, results, new double[100]);
            return results[99];
        }
    }

    private static WeakReference<ClassLoader> deployAndRun() throws Exception {
        List<URL> path = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            path.add(Path.of(entry).toUri().toURL());
        }
        try (URLClassLoader loader =
                new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            DoubleSupplier application = (DoubleSupplier) loader.loadClass(Application.class.getName())
                    .getConstructor()
                    .newInstance();
            assertThat(application.getAsDouble()).isCloseTo(2100, within(1e-6));
            return new WeakReference<>(loader);
        }
    }

    @Test
    void theLoaderIsCollectedWhileTheThreadLives() throws Exception {
        WeakReference<ClassLoader> loader = deployAndRun();
        for (int round = 0; round < 10 && !loader.refersTo(null); round++) {
            System.gc();
        }
        assertThat(loader.refersTo(null)).isTrue();
    }
}
