package io.github.kinetictraffic.examples.table;

/** The text of a single cell. */
public final class Cells {

    /** Stands for a formula that was saved without its value. It is all padding, so it is an empty cell to any other test. */
    public static final String UNSAVED = "\u200B\uFEFF";

    private Cells() {}

    /** Removes spaces of every kind, stray byte-order marks and quotes from both ends. */
    public static String trim(String cell) {
        int from = 0;
        int to = cell.length();
        while (from < to && isPadding(cell.charAt(from))) {
            from++;
        }
        while (from < to && isPadding(cell.charAt(to - 1))) {
            to--;
        }
        return cell.substring(from, to);
    }

    private static boolean isPadding(char c) {
        return c <= ' '
                || c == '"'
                || c == '\''
                || (c > 127 && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B'));
    }
}
