package io.github.kinetictraffic.core.time;

import io.github.kinetictraffic.core.Distribution;

/**
 * The state of the road at one time.
 *
 * @param time the time since the start
 * @param distribution the vehicles' speeds, which gives the mean speed u
 * @param acceleration the macroscopic acceleration du/dt = Σ v<sub>j</sub> Q<sub>j</sub> / ρ
 */
public record Snapshot(double time, Distribution distribution, double acceleration) {}
