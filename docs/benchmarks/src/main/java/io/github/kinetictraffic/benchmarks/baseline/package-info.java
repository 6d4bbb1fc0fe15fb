/** What users would run instead of the library. */
@NullMarked
package io.github.kinetictraffic.benchmarks.baseline;

import org.jspecify.annotations.NullMarked;
