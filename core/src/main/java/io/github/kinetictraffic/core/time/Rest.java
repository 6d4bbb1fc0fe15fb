package io.github.kinetictraffic.core.time;

/** Shares that no longer move. Unless they are proven stable, they must still be disturbed to see if they stay. */
// It is never compared or printed.
@SuppressWarnings("ArrayRecordComponent")
record Rest(double[] shares, boolean isProvenStable) {}
