/** The groups of options that the commands mix in, and what each group builds. */
@NullMarked
package io.github.kinetictraffic.examples.options;

import org.jspecify.annotations.NullMarked;
