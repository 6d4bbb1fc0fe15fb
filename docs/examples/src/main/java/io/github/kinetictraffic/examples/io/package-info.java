/** A command's streams and files, and how it refuses bad input. */
@NullMarked
package io.github.kinetictraffic.examples.io;

import org.jspecify.annotations.NullMarked;
