/** Helpers that the modules share. Not part of the API: anything here may change in any release. */
@NullMarked
package io.github.kinetictraffic.core.internal;

import org.jspecify.annotations.NullMarked;
