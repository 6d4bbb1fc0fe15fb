package io.github.kinetictraffic.analytic.calibration;

import java.io.InvalidObjectException;
import java.util.function.Supplier;

/**
 * What the serializable classes share. Users store their streams, so a record that serves as a serial form is never
 * renamed or changed: write one of the next version, and keep reading the old.
 */
final class Deserialization {
    private Deserialization() {}

    /** Builds an object from what a stream held, and reports any refusal, or a missing value, as a damaged stream. */
    static <T> T checked(String type, Supplier<T> builder) throws InvalidObjectException {
        try {
            return builder.get();
        } catch (RuntimeException refusal) {
            InvalidObjectException damage =
                    new InvalidObjectException("the serialized " + type + " is damaged: " + refusal.getMessage());
            damage.initCause(refusal);
            throw damage;
        }
    }

    /** Returns the refusal of a stream that holds a class's own fields, which would pass by its checks. */
    static InvalidObjectException withoutForm(String type) {
        return new InvalidObjectException("the serialized " + type + " is not in its serial form");
    }
}
