package io.github.kinetictraffic.examples.columns;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a heading says of its unit.
 *
 * @param metres the length in it, or 0 if there is none
 * @param seconds the time in it, or 0 if there is none
 * @param percent whether it is a percentage
 */
public record Unit(double metres, double seconds, boolean percent) {

    public static final double KILOMETRE = 1000;
    public static final double HOUR = 3600;
    public static final Unit UNKNOWN = new Unit(0, 0, false);

    private static final double MILE = 1609.344;
    private static final Map<String, Unit> WORDS = new HashMap<>();

    static {
        define("km kilometre kilometres kilometer kilometers vpk vpkm vpkpl vehkm", KILOMETRE, 0);
        define("mi mile miles vpm vpmi vpmpl", MILE, 0);
        define("m metre metres meter meters", 1, 0);
        define("ft feet", 0.3048, 0);
        define("h hr hour hours hourly vph vphpl vehh pcph pcphpl", 0, HOUR);
        define("s sec second seconds vps", 0, 1);
        define("min mins minute minutes", 0, 60);
        define("day", 0, 24 * HOUR);
        define("kmh kph kmph kmhr", KILOMETRE, HOUR);
        define("mph", MILE, HOUR);
        define("mps ms", 1, 1);
        define("fps", 0.3048, 1);
        for (String word : List.of("%", "pct", "percent", "percentage")) {
            WORDS.put(word, new Unit(0, 0, true));
        }
    }

    private static void define(String words, double metres, double seconds) {
        for (String word : words.split(" ", -1)) {
            WORDS.put(word, new Unit(metres, seconds, false));
        }
    }

    static boolean isWord(String token) {
        return WORDS.containsKey(token);
    }

    /** Reads the units among some words. A number just before a unit multiplies it, as in "veh/5 min". */
    static Unit of(List<String> tokens) {
        Unit unit = UNKNOWN;
        double multiple = 1;
        for (String token : tokens) {
            Unit word = WORDS.getOrDefault(token, UNKNOWN);
            unit = new Unit(
                    word.metres > 0 ? word.metres * multiple : unit.metres,
                    word.seconds > 0 ? word.seconds * multiple : unit.seconds,
                    word.percent || unit.percent);
            multiple = token.matches("[1-9]\\d{0,4}") ? Integer.parseInt(token) : 1;
        }
        return unit;
    }
}
