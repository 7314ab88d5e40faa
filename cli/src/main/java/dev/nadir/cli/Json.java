package dev.nadir.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalDouble;

/** Writes one JSON object on one line. Doubles read back exactly; those that are not finite are {@code null}. */
final class Json {
    /** Stands for a value that a run does not have. */
    static final Object NULL = Double.NaN;

    private final StringBuilder text = new StringBuilder();

    /** Takes a string, a number, a boolean, a {@code double[]}, an {@code OptionalDouble}, a list of these, or another object. */
    Json put(String key, Object value) {
        if (!text.isEmpty()) text.append(", ");
        write(key);
        text.append(": ");
        write(value);
        return this;
    }

    /** Returns part of a flat array as a number, a vector or a list of rows. */
    static Object shaped(double[] values, int offset, List<Integer> shape) {
        if (shape.isEmpty()) return values[offset];
        if (shape.size() == 1) return Arrays.copyOfRange(values, offset, offset + shape.get(0));
        List<Object> rows = new ArrayList<>();
        List<Integer> inner = shape.subList(1, shape.size());
        int stride = inner.stream().reduce(1, Math::multiplyExact);
        for (int row = 0; row < shape.get(0); row++) rows.add(shaped(values, offset + row * stride, inner));
        return rows;
    }

    private void write(Object value) {
        if (value instanceof Double number) {
            number(number);
        } else if (value instanceof OptionalDouble optional) {
            number(optional.orElse(Double.NaN));
        } else if (value instanceof double[] numbers) {
            text.append('[');
            for (int k = 0; k < numbers.length; k++) {
                if (k > 0) text.append(", ");
                number(numbers[k]);
            }
            text.append(']');
        } else if (value instanceof List<?> items) {
            text.append('[');
            for (int k = 0; k < items.size(); k++) {
                if (k > 0) text.append(", ");
                write(items.get(k));
            }
            text.append(']');
        } else if (value instanceof String string) {
            string(string);
        } else {
            text.append(value);
        }
    }

    private void number(double value) {
        text.append(Double.isFinite(value) ? Double.toString(value + 0.0).replace('E', 'e') : "null");
    }

    private void string(String string) {
        text.append('"');
        for (int i = 0; i < string.length(); i++) {
            char c = string.charAt(i);
            if (c == '"' || c == '\\') text.append('\\').append(c);
            else if (c == '\n') text.append("\\n");
            else if (Character.isISOControl(c) || c == '\u2028' || c == '\u2029')
                text.append("\\u").append(HexFormat.of().toHexDigits(c));
            else text.append(c);
        }
        text.append('"');
    }

    @Override
    public String toString() {
        return "{" + text + "}";
    }
}
