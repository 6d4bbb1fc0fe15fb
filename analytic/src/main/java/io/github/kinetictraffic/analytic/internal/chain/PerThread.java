package io.github.kinetictraffic.analytic.internal.chain;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.function.Supplier;

/**
 * Gives each thread its own instance of one of the library's classes. A plain {@link ThreadLocal} would do that, but
 * then a server's threads would keep the library's class loader alive after a redeployment. Here a thread holds only a
 * weak reference, and the instances belong to this object.
 */
public final class PerThread<T> {
    private final Supplier<T> maker;
    private final ThreadLocal<WeakReference<T>> references = ThreadLocal.withInitial(this::make);

    /** Each instance, for as long as its thread lives and so holds the key. */
    private final Map<WeakReference<T>, T> instances = Collections.synchronizedMap(new WeakHashMap<>());

    public PerThread(Supplier<T> maker) {
        this.maker = maker;
    }

    private WeakReference<T> make() {
        T instance = maker.get();
        WeakReference<T> reference = new WeakReference<>(instance);
        instances.put(reference, instance);
        return reference;
    }

    public T get() {
        try {
            return Objects.requireNonNull(references.get().get());
        } finally {
            // Otherwise this object, and the instance with it, could be collected between the two lookups.
            Reference.reachabilityFence(this);
        }
    }
}
