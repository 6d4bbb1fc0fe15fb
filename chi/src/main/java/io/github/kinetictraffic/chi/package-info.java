/**
 * The χ model, in which a vehicle that accelerates gains anything from 0 to Δv, with equal chances.
 *
 * <p>Start at {@link ChiModel}. Its rule is the more natural one, and its equilibria are spread over all speeds. Yet a
 * detector could hardly tell it from the δ model with half the jump. That is the paper's case for the cheaper model.
 *
 * <p><img src="doc-files/comparison.png" alt="Fundamental diagrams of the χ and δ models on coarse and fine grids.">
 *
 * <p>On a coarse grid (left) a vehicle often accelerates without leaving its cell, so congestion sets in early and in
 * stages. On a fine grid (right) the two diagrams differ mainly next to the capacity drop.
 */
@NullMarked
package io.github.kinetictraffic.chi;

import org.jspecify.annotations.NullMarked;
