/** Charts, and the files they are saved in. */
@NullMarked
package io.github.kinetictraffic.examples.plot;

import org.jspecify.annotations.NullMarked;
