package io.github.kinetictraffic.examples.table;

import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A number as someone wrote it.
 *
 * @param value its value, taking a doubtful mark as the decimal one; NaN if it is no number
 * @param mark the decimal mark that it shows or implies, or 0 if it has none
 * @param doubtful whether the mark might group thousands instead, as in 1,680
 */
public record Numeral(double value, char mark, boolean doubtful) {

    private static final Numeral NONE = new Numeral(Double.NaN, '\0', false);
    private static final Pattern PLAIN = Pattern.compile("[+-]?(?:\\d++[.,]?\\d*+|[.,]\\d++)(?:[eE][+-]?\\d++)?");
    private static final Pattern DOUBTFUL = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern GROUPED =
            Pattern.compile("[+-]?[1-9]\\d{0,2}([., '’\u00A0\u202F])\\d{3}(?:\\1\\d{3}){0,9}(?:(?!\\1)([.,])\\d++)?");

    /** Up to this many digits, the digits and their power of ten are both exact, so their quotient rounds correctly. */
    private static final int EXACT_DIGITS = 15;

    public static Numeral of(String cell) {
        long digits = 0;
        double scale = 1;
        int markAt = -1;
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (c >= '0' && c <= '9' && i < EXACT_DIGITS) {
                digits = 10 * digits + (c - '0');
                scale *= markAt < 0 ? 1 : 10;
            } else if ((c == '.' || c == ',') && markAt < 0 && i > 0) {
                markAt = i;
            } else {
                return ofAnyForm(cell);
            }
        }
        if (cell.isEmpty()) {
            return NONE;
        }
        boolean doubtful = scale == 1000 && markAt <= 3 && cell.charAt(0) != '0';
        return new Numeral(digits / scale, markAt < 0 ? '\0' : cell.charAt(markAt), doubtful);
    }

    private static Numeral ofAnyForm(String cell) {
        String text = Cells.trim(cell).replace('−', '-');
        // East Asian keyboards type digits at full width.
        if (!text.isEmpty() && text.charAt(0) >= '\uFF00') {
            text = Normalizer.normalize(text, Normalizer.Form.NFKC);
        }
        if (PLAIN.matcher(text).matches()) {
            char mark = text.indexOf(',') >= 0 ? ',' : text.indexOf('.') >= 0 ? '.' : '\0';
            boolean doubtful = text.length() - text.indexOf(mark) == 4
                    && DOUBTFUL.matcher(text).matches();
            return new Numeral(Double.parseDouble(text.replace(',', '.')), mark, doubtful);
        }
        Matcher grouped = GROUPED.matcher(text);
        if (!grouped.matches()) {
            return NONE;
        }
        String group = grouped.group(1);
        char stated = grouped.group(2) == null ? '\0' : grouped.group(2).charAt(0);
        char mark = group.equals(",") ? '.' : group.equals(".") ? ',' : stated;
        return new Numeral(Double.parseDouble(text.replace(group, "").replace(',', '.')), mark, false);
    }

    public boolean isNumber() {
        return !Double.isNaN(value);
    }
}
