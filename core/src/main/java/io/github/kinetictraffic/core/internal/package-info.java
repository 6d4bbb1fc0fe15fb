/**
 * Helpers that the modules share. Not part of the API: anything here may change in any release.
 *
 * <p>The main class is {@link Checks}, which words every refusal of an argument. {@link KernelRows} is how a kernel is
 * stored, and explains its own words. An <em>ulp</em> is the step from one double to the next.
 */
@NullMarked
package io.github.kinetictraffic.core.internal;

import org.jspecify.annotations.NullMarked;
