/** JMH benchmarks of the library. */
@NullMarked
package io.github.kinetictraffic.benchmarks;

import org.jspecify.annotations.NullMarked;
