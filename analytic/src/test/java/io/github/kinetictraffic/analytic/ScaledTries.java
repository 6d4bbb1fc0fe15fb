package io.github.kinetictraffic.analytic;

import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/** Multiplies every property's tries by the system property {@code tries.factor}: less for each mutant, more for a hunt. */
public final class ScaledTries implements AroundPropertyHook {
    @Override
    public PropagationMode propagateTo() {
        return PropagationMode.ALL_DESCENDANTS;
    }

    @Override
    public PropertyExecutionResult aroundProperty(PropertyLifecycleContext context, PropertyExecutor property)
            throws Throwable {
        double factor = Double.parseDouble(System.getProperty("tries.factor", "1"));
        context.attributes().tries().ifPresent(tries -> context.attributes().setTries((int) Math.ceil(factor * tries)));
        return property.execute();
    }
}
