package io.github.kinetictraffic.examples.io;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** How texts and numbers from outside are written in a message. */
public final class Messages {
    private static final int LONGEST = 60;
    private static final int LISTED = 8;

    private Messages() {}

    /** Returns a text with a space for whatever would steer a terminal, or break a line. */
    public static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}\\u202A-\\u202E\\u2066-\\u2069]+", " ");
    }

    public static String brief(String text) {
        return printable(text.length() > LONGEST ? text.substring(0, LONGEST) + "..." : text);
    }

    public static String quote(String text) {
        return "'" + brief(text) + "'";
    }

    /** Quotes the first few of some names. */
    public static String some(List<String> names) {
        return String.join(
                        ", ", names.stream().limit(LISTED).map(Messages::quote).toList())
                + (names.size() > LISTED ? ", ..." : "");
    }

    /** Writes a finite number to five digits, or in full if it is whole, since it may be a name. */
    public static String number(double value) {
        BigDecimal number =
                value == Math.rint(value) ? BigDecimal.valueOf(value) : new BigDecimal(value, new MathContext(5));
        return number.stripTrailingZeros().toPlainString();
    }
}
