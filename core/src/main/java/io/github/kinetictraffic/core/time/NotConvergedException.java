package io.github.kinetictraffic.core.time;

import org.jspecify.annotations.Nullable;

/** Time integration stopped short of its goal. The message says how far it got, and what to try. */
public final class NotConvergedException extends RuntimeException {

    private static final long serialVersionUID = 1;

    NotConvergedException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
