/** The second step of reading a file: what each column means, and its unit. */
@NullMarked
package io.github.kinetictraffic.examples.columns;

import org.jspecify.annotations.NullMarked;
