package io.github.kinetictraffic.examples.columns;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a heading says of its unit.
 *
 * @param metres the length in it, or 0 if there is none
 * @param seconds the time in it, or 0 if there is none
 * @param share 0.01 for a percentage, 1 for a fraction, and else 0
 */
public record Unit(double metres, double seconds, double share) {
    public static final double KILOMETRE = 1000;
    public static final double MILE = 1609.344;
    public static final double FOOT = 0.3048;
    public static final double HOUR = 3600;
    public static final Unit UNKNOWN = new Unit(0, 0, 0);

    private static final Map<String, Unit> WORDS = new HashMap<>();

    static {
        define("km kilometre kilometres kilometer kilometers vpk vpkm vpkpl vehkm", KILOMETRE, 0);
        define("mi mile miles vpm vpmi vpmpl", MILE, 0);
        define("m metre metres meter meters", 1, 0);
        define("ft feet", FOOT, 0);
        define("h hr hour hours hourly horaire vph vphpl vehh pcph pcphpl", 0, HOUR);
        define("s sec second seconds vps", 0, 1);
        define("min mins minute minutes", 0, 60);
        define("day", 0, 24 * HOUR);
        define("kmh kph kmph kmhr", KILOMETRE, HOUR);
        define("mph", MILE, HOUR);
        define("mps ms", 1, 1);
        define("fps", FOOT, 1);
        List.of("%", "pct", "percent", "percentage").forEach(word -> WORDS.put(word, new Unit(0, 0, 0.01)));
        List.of("fraction", "frac").forEach(word -> WORDS.put(word, new Unit(0, 0, 1)));
    }

    private static void define(String words, double metres, double seconds) {
        List.of(words.split(" ", -1)).forEach(word -> WORDS.put(word, new Unit(metres, seconds, 0)));
    }

    /** Reads a unit such as km/h. */
    public static Unit of(String text) {
        return Heading.of(text).unit();
    }

    public boolean isSpeed() {
        return metres > 0 && seconds > 0;
    }

    static boolean isWord(String token) {
        return WORDS.containsKey(token);
    }

    /** Returns whether a word is a plain time or length, which a number before it multiplies. */
    static boolean takesNumber(String token) {
        return isWord(token) && token.matches("h|hr|hours?|s|sec.*|day|mi.*|k?m|(kilo)?met.*|f.*t");
    }

    /** Reads the units among some words. One with a number, as in "veh/5 min", gives way to one without. No speed has a number. */
    static Unit of(List<String> tokens) {
        Unit plain = UNKNOWN;
        Unit numbered = UNKNOWN;
        for (int i = 0; i < tokens.size(); i++) {
            Unit word = WORDS.getOrDefault(tokens.get(i), UNKNOWN);
            boolean speed = word.metres > 0
                    && i + 1 < tokens.size()
                    && tokens.get(i + 1).matches("h|hr|hour|s|sec");
            if (i > 0 && tokens.get(i - 1).matches("[1-9]\\d{0,4}") && takesNumber(tokens.get(i)) && !speed) {
                int multiple = Integer.parseInt(tokens.get(i - 1));
                numbered = new Unit(multiple * word.metres, multiple * word.seconds, 0).or(numbered);
            } else {
                plain = word.or(plain);
            }
        }
        return plain.or(numbered);
    }

    private Unit or(Unit other) {
        double length = metres > 0 ? metres : other.metres;
        return new Unit(length, seconds > 0 ? seconds : other.seconds, share > 0 ? share : other.share);
    }
}
