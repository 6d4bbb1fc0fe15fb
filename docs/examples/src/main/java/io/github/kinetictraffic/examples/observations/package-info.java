/** The last step of reading a file: from columns to the densities and speeds of a road. */
@NullMarked
package io.github.kinetictraffic.examples.observations;

import org.jspecify.annotations.NullMarked;
