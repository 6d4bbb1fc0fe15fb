/**
 * Fitting the δ closure with spread to measurements.
 *
 * <p>Put densities and speeds into {@link Observations}, hand them to a {@link Calibration}, and rebuild the closure from
 * the {@link Fit}.
 *
 * <p>Each {@link Parameter} answers for one feature of the data. V<sub>max</sub> is the level of free flow, and
 * ρ<sub>max</sub> is where the speed would reach zero. γ puts the transition at 2<sup>−1/γ</sup> ρ<sub>max</sub>. T sets
 * how steeply the speed falls after it, and σ how round the corner is. Data that lack a feature cannot determine its
 * parameter, and the fit says so.
 *
 * <p><img src="doc-files/freeway.png" alt="Freeway observations of speed and flux, with the fitted curve and its band.">
 *
 * <p>The observations are from Cheng, Liu, Lin and Zhou (2021), <cite>An s-shaped three-parameter (S3) traffic stream
 * model with consistent car following relationship</cite>. The {@link PredictionBand} around the
 * curve holds 90% of them.
 */
@NullMarked
package io.github.kinetictraffic.analytic.calibration;

import org.jspecify.annotations.NullMarked;
