/** A macroscopic solver to copy. */
@NullMarked
package io.github.kinetictraffic.examples.road;

import org.jspecify.annotations.NullMarked;
