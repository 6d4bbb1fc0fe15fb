package io.github.kinetictraffic.benchmarks;

/** Five tables of games in the manner of the field's, with Vmax = ρmax = 1 and the chance P = 1 − ρ of finding room. */
public enum GameTable {
    /** With room, a driver goes up by one cell, or overtakes at the same speed. Without, the lower speed counts. */
    KEEPING,

    /** The same, but a driver without room drops by one cell behind an equally fast vehicle. */
    DAWDLING,

    /** A driver brakes by up to 30% more than needed, and speeds up by up to 30% of the way to the top. */
    OVERBRAKING,

    /** A driver drifts up or down by one cell, and is the likelier to brake the slower the other vehicle is. */
    BY_GAP,

    /** A driver moves a small fraction of the way to a desired speed, give or take a random step. */
    NUDGING;

    private static final double NUDGE = 0.02;

    /** Returns the probabilities as {@code table[outcome][candidate][field]}. */
    public double[][][] at(int cells, double density) {
        double[][][] table = new double[cells][cells][cells];
        for (int own = 0; own < cells; own++) {
            for (int other = 0; other < cells; other++) {
                double[] outcomes = new double[cells];
                switch (this) {
                    case KEEPING, DAWDLING -> keep(outcomes, own, other, density);
                    case OVERBRAKING -> overbrake(outcomes, own, other, density);
                    case BY_GAP -> brakeByGap(outcomes, own, other, density);
                    case NUDGING -> nudge(outcomes, own, other, density);
                }
                for (int outcome = 0; outcome < cells; outcome++) {
                    table[outcome][own][other] = outcomes[outcome];
                }
            }
        }
        return table;
    }

    private void keep(double[] outcomes, int own, int other, double density) {
        outcomes[own <= other ? Math.min(own + 1, outcomes.length - 1) : own] += 1 - density;
        outcomes[this == DAWDLING && own == other ? Math.max(own - 1, 0) : Math.min(own, other)] += density;
    }

    private static void overbrake(double[] outcomes, int own, int other, double density) {
        double chance = own > other ? density : 1 - density;
        int lowest = own > other ? (int) (0.7 * other) : own;
        int highest = own > other ? other : own + (int) Math.ceil(0.3 * (outcomes.length - 1 - own));
        for (int cell = lowest; cell <= highest; cell++) {
            outcomes[cell] += chance / (highest - lowest + 1);
        }
        outcomes[own] += 1 - chance;
    }

    private static void brakeByGap(double[] outcomes, int own, int other, double density) {
        int last = outcomes.length - 1;
        double up = 0.95 * (1 - density);
        double down = 0.05 * density;
        double brake = own > other ? 0.95 * density * (1 + (own - other) / (double) last) / 2 : 0;
        outcomes[Math.min(own + 1, last)] += up;
        outcomes[Math.max(own - 1, 0)] += down;
        outcomes[other] += brake;
        outcomes[own] += 1 - up - down - brake;
    }

    private static void nudge(double[] outcomes, int own, int other, double density) {
        int last = outcomes.length - 1;
        double free = (1 - density) * (1 - density);
        double speed = own / (double) last;
        double step = Math.sqrt(0.1 * NUDGE * speed * (1 - speed));
        double pull = free * (1 - speed) + (1 - free) * (free * other / last - speed);
        for (double chance : new double[] {-step, step}) {
            double position = Math.max(0, Math.min(1, speed + NUDGE * pull + chance)) * last;
            int below = Math.min((int) position, last - 1);
            outcomes[below] += (below + 1 - position) / 2;
            outcomes[below + 1] += (position - below) / 2;
        }
    }
}
