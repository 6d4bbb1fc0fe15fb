/** The first step of reading a file: from bytes to rows of cells. It knows nothing of traffic. */
@NullMarked
package io.github.kinetictraffic.examples.table;

import org.jspecify.annotations.NullMarked;
