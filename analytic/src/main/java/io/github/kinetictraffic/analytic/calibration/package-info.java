/**
 * Fits of the δ closure with spread to detector data, with lesson 9 of the course.
 *
 * <h2 class="lesson">{@index "Lesson 9: Fitting a real road"}</h2>
 *
 * <p>A detector in the road reports a density and a mean speed every few minutes. To <em>fit</em> is to find the
 * parameters whose curve comes closest to those readings. Put the densities and speeds into {@link Observations}, hand
 * them to a {@link Calibration}, and rebuild the closure from the {@link Fit}. Here the readings come from our own
 * road, with 3% of noise in the speeds. So we know the right answer: 120 km/h, 150 veh/km, and a capacity of 1,849 veh/h.
 *
 * <pre>{@code
 * ProbabilityLaw law = ProbabilityLaw.forMaxDensity(150).power(1.0 / 3);
 * ClosureLaw road = SpreadClosure.of(DeltaClosure.of(120, SpeedJump.ofSize(40), law), 0.12);
 * double[] densities = IntStream.range(1, 140).asDoubleStream().toArray();
 * Random noise = new Random(8);
 * double[] speeds = Arrays.stream(densities).map(k -> road.speed(k) * (1 + 0.03 * noise.nextGaussian())).toArray();
 * FitReport report = Calibration.create().report(Observations.atDensities(densities).withSpeeds(speeds));
 * Fit fit = report.fit();
 * System.out.println(Math.round(fit.maxSpeed()) + " km/h");               // prints 122 km/h
 * System.out.println(Math.round(fit.maxDensity()) + " veh/km");           // prints 150 veh/km
 * System.out.println(Math.round(fit.closure().capacity()) + " veh/h");    // prints 1832 veh/h
 * System.out.println(fit.undetermined());                                 // prints []
 * System.out.println(report.determinesCapacity());                        // prints true
 * }</pre>
 *
 * <p>Each {@link Parameter} answers for one feature of the data. V<sub>max</sub> is the level of free flow, and
 * ρ<sub>max</sub> is where the speed would reach zero. γ puts the transition at 2<sup>−1/γ</sup> ρ<sub>max</sub>. T
 * sets how steeply the speed falls after it, and σ how round the corner is. Data that lack a feature cannot determine
 * its parameter. A fit gives a number for it all the same, so always look at the last two lines above.
 * {@link Fit#undetermined()} lists the parameters that the data leave open. {@link FitReport#determinesCapacity()} says whether
 * to trust the capacity, which takes readings close to the peak, on both of its sides.
 *
 * <p>The closest curve is not always the one to simulate with. Near its peak a real road is sometimes fast and sometimes
 * queued, and the closest curve runs between the two. Its capacity is then less than the flow of an ordinary rush hour, and
 * a simulation makes queues that the road does not have. So a fit also obeys a few {@linkplain Calibration rules}, such as
 * that it must carry the flows which the road carried freely. {@link FitReport#rules()} says which of them acted. Here
 * half of the readings from 16 to 22 veh/km are fast, at up to 2,200 veh/h, and the others are queued:
 *
 * <pre>{@code
 * double[] densities = IntStream.range(10, 600).mapToDouble(i -> i / 10.0).toArray();
 * double[] speeds = new double[densities.length];
 * Arrays.setAll(speeds, i -> densities[i] < (i % 2 == 0 ? 22 : 16) ? 100 : 11 * (140 / densities[i] - 1));
 * Observations rows = Observations.atDensities(densities).withSpeeds(speeds);
 * Calibration closest = Calibration.create().withLeastSquaresOnly();
 * System.out.println(Math.round(closest.fit(rows).closure().capacity()));                // prints 1629
 * System.out.println(Math.round(Calibration.create().fit(rows).closure().capacity()));   // prints 1840
 * }</pre>
 *
 * <p>The second capacity is the flow that the busiest 3% of all readings reach freely. The rest may be noise.
 *
 * <p><a href="doc-files/freeway.png"><img src="doc-files/freeway.png" alt="Freeway observations of speed and flux, with the fitted curve and its band."></a>
 *
 * <p>These real observations, which state no units, are from Cheng, Liu, Lin and Zhou (2021), <cite>An s-shaped
 * three-parameter (S3) traffic stream model with consistent car following relationship</cite>. The
 * {@link PredictionBand} around the curve holds 90% of them.
 *
 * <h2>Exercises</h2>
 *
 * <ol>
 *   <li>A detector has seen only light traffic, at up to 8 veh/km. What does it leave undetermined?
 *   <li>Another has seen free flow and dense queues, but nothing from 12 to 50 veh/km. Can you trust the capacity of its fit?
 * </ol>
 *
 * <h3>Answers</h3>
 *
 * <details><summary>Show the answers</summary>
 *
 * <pre>{@code
 * ProbabilityLaw law = ProbabilityLaw.forMaxDensity(150).power(1.0 / 3);
 * ClosureLaw road = SpreadClosure.of(DeltaClosure.of(120, SpeedJump.ofSize(40), law), 0.12);
 * // 1. Everything but the free speed.
 * Observations light = Observations.atDensities(1, 2, 3, 4, 5, 6, 7, 8).withSpeeds(121, 119, 120, 122, 118, 120, 121, 119);
 * System.out.println(Calibration.create().fit(light).undetermined());   // prints [JUMPS, MAX_DENSITY, GAMMA, SPREAD]
 * // 2. No. The curve has a peak, but no reading bears it out, so the noise decides how high it is.
 * double[] densities = IntStream.range(1, 140).filter(k -> k < 12 || k > 50).asDoubleStream().toArray();
 * for (int seed : new int[] {5, 8}) {
 *     Random noise = new Random(seed);
 *     double[] speeds = Arrays.stream(densities).map(k -> road.speed(k) * (1 + 0.03 * noise.nextGaussian())).toArray();
 *     FitReport report = Calibration.create().report(Observations.atDensities(densities).withSpeeds(speeds));
 *     System.out.println(Math.round(report.fit().closure().capacity()) + " veh/h, " + report.determinesCapacity());
 * }
 * // prints 2081 veh/h, false
 * // prints 1766 veh/h, false
 * }</pre>
 *
 * </details>
 *
 * <p>Next comes {@linkplain io.github.kinetictraffic.analytic.mixture Lesson 10: Cars and trucks}.
 */
@NullMarked
package io.github.kinetictraffic.analytic.calibration;

import org.jspecify.annotations.NullMarked;
