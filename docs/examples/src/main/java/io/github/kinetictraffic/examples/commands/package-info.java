/** One class for each command, and the parts of the longer ones. */
@NullMarked
package io.github.kinetictraffic.examples.commands;

import org.jspecify.annotations.NullMarked;
