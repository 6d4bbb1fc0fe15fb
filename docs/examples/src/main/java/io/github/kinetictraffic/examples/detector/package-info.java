/** Reads detector data from text files as people have them. */
@NullMarked
package io.github.kinetictraffic.examples.detector;

import org.jspecify.annotations.NullMarked;
