/** The entry point of the example commands. */
@NullMarked
package io.github.kinetictraffic.examples;

import org.jspecify.annotations.NullMarked;
