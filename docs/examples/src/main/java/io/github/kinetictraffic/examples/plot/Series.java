package io.github.kinetictraffic.examples.plot;

import java.awt.Color;

/** Points to draw in one style and colour. */
final class Series {

    enum Style {
        LINE,
        DASHED,
        DOTTED,
        FAINT,
        CIRCLES,
        SQUARES,
        CLOUD,
        AREA
    }

    final String name;
    final Style style;
    final Color colour;
    final double[] x;
    final double[] y;

    Series(String name, Style style, Color colour, double[] x, double[] y) {
        this.name = name;
        this.style = style;
        this.colour = colour;
        this.x = x;
        this.y = y;
    }
}
