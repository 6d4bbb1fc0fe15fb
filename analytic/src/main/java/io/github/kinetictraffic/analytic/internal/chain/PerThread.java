package io.github.kinetictraffic.analytic.internal.chain;

import java.lang.ref.WeakReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives each thread its own workspace, which is one of the library's classes and keeps nothing from call to call.
 *
 * <p>A thread must not hold it strongly, or a server's threads would keep the library's class loader alive after a
 * redeployment. Nor may this object hold one for every thread, since it never learns that a thread has ended. So the
 * garbage collector may take a workspace that is not in use, and the thread then makes another. Only that of the thread
 * which created this object is kept for good, so that a program with one thread allocates just once.
 */
public final class PerThread<T> {
    private final Supplier<T> maker;

    // Each owner has workspaces of its own size, so this cannot be static.
    @SuppressWarnings("ThreadLocalUsage")
    private final ThreadLocal<@Nullable WeakReference<T>> references = new ThreadLocal<>();

    /** Not the thread's ID, which a subclass may override and a later thread may reuse. */
    private final WeakReference<Thread> creator = new WeakReference<>(Thread.currentThread());

    /** The creator's workspace. No other thread reads or writes this. */
    private @Nullable T kept;

    public PerThread(Supplier<T> maker) {
        this.maker = maker;
    }

    public T get() {
        if (creator.refersTo(Thread.currentThread())) {
            if (kept == null) {
                kept = maker.get();
            }
            return kept;
        }
        WeakReference<T> reference = references.get();
        T workspace = reference == null ? null : reference.get();
        if (workspace == null) {
            workspace = maker.get();
            references.set(new WeakReference<>(workspace));
        }
        return workspace;
    }
}
