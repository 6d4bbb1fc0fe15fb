package io.github.kinetictraffic.examples.plot;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import javax.imageio.ImageIO;

/** Panels side by side, as a picture or as the numbers behind it. */
public final class Figure {

    private static final int WIDTH = 620;
    private static final int HEIGHT = 400;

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
        requireFonts();
        int rows = (panels.size() + columns - 1) / columns;
        BufferedImage image = new BufferedImage(columns * width, rows * HEIGHT, BufferedImage.TYPE_INT_RGB);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            Graphics2D canvas = image.createGraphics();
            canvas.fillRect(0, 0, image.getWidth(), image.getHeight());
            for (int i = 0; i < panels.size(); i++) {
                Graphics2D cell = (Graphics2D) canvas.create(i % columns * width, i / columns * HEIGHT, width, HEIGHT);
                cell.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
                Panel panel = panels.get(i);
                if (panel.field != null) {
                    panel.field.paint(panel, cell, width, HEIGHT);
                } else {
                    Charts.of(panel, width, HEIGHT).paint(cell, width, HEIGHT);
                }
                cell.dispose();
            }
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
