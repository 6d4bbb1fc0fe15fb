package io.github.kinetictraffic.analytic;

import java.io.IOException;
import java.io.InputStream;
import java.util.Properties;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/**
 * Multiplies every property's tries by the system property {@code tries.factor}: less for each mutant, more for a hunt.
 */
public final class ScaledTries implements AroundPropertyHook {
    @Override
    public PropagationMode propagateTo() {
        return PropagationMode.ALL_DESCENDANTS;
    }

    @Override
    public PropertyExecutionResult aroundProperty(PropertyLifecycleContext context, PropertyExecutor property)
            throws Throwable {
        double factor = Double.parseDouble(System.getProperty("tries.factor", "1"));
        int tries = context.attributes().tries().orElse(defaultTries());
        context.attributes().setTries((int) Math.ceil(factor * tries));
        return property.execute();
    }

    /** Returns the tries of a property that states none, from the file in which jqwik finds them. */
    private static int defaultTries() throws IOException {
        Properties settings = new Properties();
        try (InputStream in = ScaledTries.class.getResourceAsStream("/junit-platform.properties")) {
            settings.load(in);
        }
        return Integer.parseInt(settings.getProperty("jqwik.tries.default"));
    }
}
