package io.github.kinetictraffic.examples.plot;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.Styler;

/** Panels side by side, as a picture or as the numbers behind it. */
public final class Figure {

    private static final int WIDTH = 620;
    private static final int HEIGHT = 400;

    /** About the width of a phone, so that the text of a stacked figure keeps its size there. */
    private static final int STACKED_WIDTH = 380;

    /** The height of a stacked panel without its legend, and that of one line of the legend. */
    private static final int STACKED_HEIGHT = 290;

    private static final int LEGEND_LINE = 21;

    /** A stacked figure has so many pixels for each of the layout's, to stay sharp on a phone and when enlarged. */
    private static final int STACKED_SCALE = 3;

    private final int columns;
    private final int width;
    private final List<Panel> panels;

    private Figure(int columns, int width, List<Panel> panels) {
        this.width = width;
        this.columns = columns;
        this.panels = panels;
    }

    /** Lays panels out in rows of the given length. */
    public static Figure inRows(int columns, Panel... panels) {
        return new Figure(columns, WIDTH, List.of(panels));
    }

    /** Returns this figure with panels of another width, in pixels. */
    public Figure withPanelWidth(int pixels) {
        return new Figure(columns, pixels, panels);
    }

    /** Java reports a machine without fonts by an error in one version and by an exception in another. */
    public static void requireFonts() {
        try {
            new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics().drawString("x", 0, 0);
        } catch (RuntimeException | InternalError | LinkageError e) {
            throw new IllegalArgumentException(
                    "cannot draw: this Java finds no fonts; install fontconfig and a font (" + e + ")", e);
        }
    }

    public byte[] png() {
        int rows = (panels.size() + columns - 1) / columns;
        return png(columns * width, rows * HEIGHT, 1, canvas -> {
            for (int i = 0; i < panels.size(); i++) {
                paint(
                        panels.get(i),
                        canvas,
                        new Rectangle(i % columns * width, i / columns * HEIGHT, width, HEIGHT),
                        false);
            }
        });
    }

    /** Returns the panels one above the other, with their legends below, for a screen as narrow as a phone's. */
    public byte[] stackedPng() {
        int[] heights = panels.stream()
                .mapToInt(panel -> STACKED_HEIGHT + (panel.series.size() > 1 ? LEGEND_LINE * panel.series.size() : 0))
                .toArray();
        return png(STACKED_WIDTH, IntStream.of(heights).sum(), STACKED_SCALE, canvas -> {
            for (int i = 0, top = 0; i < heights.length; top += heights[i++]) {
                paint(panels.get(i), canvas, new Rectangle(0, top, STACKED_WIDTH, heights[i]), true);
            }
        });
    }

    private static void paint(Panel panel, Graphics2D canvas, Rectangle place, boolean legendBelow) {
        Graphics2D cell = (Graphics2D) canvas.create(place.x, place.y, place.width, place.height);
        cell.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        if (panel.field != null) {
            panel.field.paint(panel, cell, place.width, place.height);
        } else {
            XYChart chart = Charts.of(panel, place.width, place.height);
            if (legendBelow) {
                chart.getStyler().setLegendPosition(Styler.LegendPosition.OutsideS);
            }
            chart.paint(cell, place.width, place.height);
        }
        cell.dispose();
    }

    private static byte[] png(int width, int height, int scale, Consumer<Graphics2D> painter) {
        requireFonts();
        BufferedImage image = new BufferedImage(scale * width, scale * height, BufferedImage.TYPE_INT_RGB);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            Graphics2D canvas = image.createGraphics();
            canvas.fillRect(0, 0, image.getWidth(), image.getHeight());
            canvas.scale(scale, scale);
            painter.accept(canvas);
            canvas.dispose();
            ImageIO.write(image, "png", bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Returns every point as a row of panel, series, x and y, in UTF-8. */
    public byte[] csv() {
        StringWriter text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
            csv.writeRecord("panel", "series", "x", "y");
            for (Panel panel : panels) {
                for (Series series : panel.series) {
                    for (int i = 0; i < series.x.length; i++) {
                        csv.writeRecord(
                                panel.title, series.name, Double.toString(series.x[i]), Double.toString(series.y[i]));
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString().getBytes(UTF_8);
    }
}
