package org.crosspatch.media.codec.vocoder;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** One of a standard's numeric tables, from a CSV resource with a header line. */
public final class Table {
    private final List<String> columns;
    private final List<String[]> rows;

    private Table(List<String> columns, List<String[]> rows) {
        this.columns = columns;
        this.rows = rows;
    }

    /** Reads {@code name.csv} from the package of {@code owner}. */
    public static Table load(Class<?> owner, String name) {
        try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(name + ".csv"), name)) {
            List<String[]> lines = new String(in.readAllBytes(), StandardCharsets.US_ASCII)
                    .lines()
                    .map(line -> line.split(",", -1))
                    .toList();
            return new Table(List.of(lines.get(0)), lines.subList(1, lines.size()));
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read the codec table " + name + ". Install Crosspatch again.", e);
        }
    }

    /** The rows that have this value in this column. */
    public Table where(String column, Object value) {
        int index = columns.indexOf(column);
        String wanted = value.toString();
        return new Table(
                columns, rows.stream().filter(row -> row[index].equals(wanted)).toList());
    }

    public Stream<String> texts(String column) {
        int index = columns.indexOf(column);
        return rows.stream().map(row -> row[index]);
    }

    public int[] ints(String column) {
        return texts(column).mapToInt(Integer::parseInt).toArray();
    }

    public double[] doubles(String column) {
        return texts(column).mapToDouble(Double::parseDouble).toArray();
    }

    public float[] floats(String column) {
        return fixedPoint(column, 0);
    }

    /** A column of numbers that have so many binary places. */
    public float[] fixedPoint(String column, int fractionBits) {
        double[] values = doubles(column);
        float[] scaled = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            scaled[i] = (float) Math.scalb(values[i], -fractionBits);
        }
        return scaled;
    }
}
