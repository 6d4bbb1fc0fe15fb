/** The paper's numerical figures, redrawn from the library, and the pictures of the lessons and of a fit. */
@NullMarked
package io.github.kinetictraffic.examples.figures;

import org.jspecify.annotations.NullMarked;
