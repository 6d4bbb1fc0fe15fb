/** The paper's numerical figures, redrawn from the library. */
@NullMarked
package io.github.kinetictraffic.examples.figures;

import org.jspecify.annotations.NullMarked;
