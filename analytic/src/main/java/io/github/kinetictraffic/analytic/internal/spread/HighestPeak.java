package io.github.kinetictraffic.analytic.internal.spread;

import io.github.kinetictraffic.core.internal.Rounding;
import java.util.Arrays;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * The highest peak of the flux of one curve at one γ, with Vmax = ρmax = 1. It takes about twenty evaluations of the
 * curve, so a search can afford it at every step. The tables of {@link Peaks} pay only where one curve serves many γ.
 *
 * @param room where it lies
 * @param logFlux the logarithm of its flux
 * @param byLogMaxDensity the derivative of that by ln ρmax
 * @param byLogGamma its derivative by ln γ
 * @param byLogSpread its derivative by ln σ
 */
public record HighestPeak(double room, double logFlux, double byLogMaxDensity, double byLogGamma, double byLogSpread) {

    /** The flux has up to two humps. The one in the queue lies at a room of about γ, between two of these multiples. */
    private static final double[] QUEUE_ROOMS = {0.125, 1, 1.25, 1.5, 2};

    /** The other lies at the transition, between two of these distances from it in ln(room), counted in σ. */
    private static final double[] TRANSITION_DEVIATIONS = {-2, 0, 1, 2, 3, 4.5, 9};

    /** Without spread the transition is a cliff, and the last room with a slope is this fraction short of it. */
    private static final double BEFORE_CLIFF = 1e-9;

    /** The accuracy of a peak's room, as a fraction of its bracket. The flux is level there, so its error is the square. */
    private static final double ACCURACY = 1e-5;

    /** Finds the peak. */
    public static HighestPeak of(SpeedCurve curve, double gamma) {
        return between(curve, gamma, 0, Double.POSITIVE_INFINITY);
    }

    /** Finds the highest flux at the rooms from one to another. With one end open, that is a demand or a supply. */
    public static HighestPeak between(SpeedCurve curve, double gamma, double least, double most) {
        double[] slopes = new double[2];
        double before = Double.NaN;
        boolean rose = false;
        // Without spread, the peak can be the edge of the cliff.
        double edge = Rounding.between(SpreadCurve.CRITICAL_ROOM, least, most);
        HighestPeak best = at(curve, gamma, edge, edge != SpreadCurve.CRITICAL_ROOM, slopes);
        for (double probe : rooms(curve.spread(), gamma)) {
            double room = Rounding.between(probe, least, most);
            if (room == before) {
                continue;
            }
            HighestPeak here = at(curve, gamma, room, true, slopes);
            boolean rises = here.byLogGamma > room / gamma;
            if (rose && !rises) {
                double top = new BrentSolver(ACCURACY * (room - before))
                        .solve(Integer.MAX_VALUE, y -> rise(curve, gamma, y, slopes), before, room);
                best = best.orHigher(at(curve, gamma, top, false, slopes));
            }
            best = room == probe ? best : best.orHigher(here);
            before = room;
            rose = rises;
            // No speed exceeds 1, so from here on no flux exceeds the density exp(−room/γ).
            if (!rose && -room / gamma < best.logFlux) {
                break;
            }
        }
        return best;
    }

    private HighestPeak orHigher(HighestPeak other) {
        return other.logFlux > logFlux ? other : this;
    }

    /** Returns rooms in ascending order, so close that no two turns of the flux that matter lie between neighbours. */
    private static double[] rooms(double spread, double gamma) {
        int atTransition = spread == 0 ? 1 : TRANSITION_DEVIATIONS.length;
        double[] rooms = new double[QUEUE_ROOMS.length + atTransition];
        for (int i = 0; i < atTransition; i++) {
            rooms[i] = SpreadCurve.CRITICAL_ROOM
                    * (spread == 0 ? 1 - BEFORE_CLIFF : Math.exp(spread * TRANSITION_DEVIATIONS[i]));
        }
        double last = rooms[atTransition - 1];
        for (int i = 0; i < QUEUE_ROOMS.length; i++) {
            rooms[atTransition + i] = Math.min(gamma * QUEUE_ROOMS[i], last);
        }
        Arrays.sort(rooms);
        return rooms;
    }

    /** Returns the derivative of ln(flux) by ln(room). */
    private static double rise(SpeedCurve curve, double gamma, double room, double[] slopes) {
        double speed = curve.speedAndSlopes(room, slopes);
        return slopes[0] / speed - room / gamma;
    }

    /**
     * At a peak the room may be held while the parameters change, since moving it changes the flux only to second order. At
     * an end of the range it is the density that is held.
     */
    private static HighestPeak at(SpeedCurve curve, double gamma, double room, boolean atEnd, double[] slopes) {
        double speed = curve.speedAndSlopes(room, slopes);
        double byLogGamma = atEnd ? slopes[0] / speed : room / gamma;
        return new HighestPeak(
                room, Math.log(speed) - room / gamma, byLogGamma * gamma / room, byLogGamma, slopes[1] / speed);
    }
}
