package dev.nadir.cli;

import dev.nadir.Fit;
import dev.nadir.NadirException;
import dev.nadir.Predictions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rows that {@code --predict} names: a table, or lists such as {@code t=[1, 2.5], sample=red}. */
final class NewData {
    private final @Nullable Path file;

    /** The text of each column's value. Only the fit knows which columns are labels. */
    private final Map<String, String> columns = new LinkedHashMap<>();

    NewData(List<String> texts, InputFiles inputs) {
        String last = texts.get(texts.size() - 1);
        file = !last.contains("=") || Files.isRegularFile(Arguments.path(last)) ? Arguments.path(last) : null;
        if (file != null) inputs.add(file);
        for (String item : file == null ? Assignments.split(String.join(",", texts)) : List.<String>of()) {
            int equals = item.indexOf('=');
            if (equals < 1)
                throw new NadirException(
                        "--predict takes name=value pairs, but '" + item + "' is not one: write t=[1, 2.5]");
            String name = unquoted(item.substring(0, equals).strip());
            if (columns.put(name, item.substring(equals + 1).strip()) != null)
                throw new NadirException("--predict gives '" + name + "' twice");
        }
    }

    Predictions predictedBy(Fit fit) {
        if (file != null) return fit.predict(file);
        Map<String, double[]> numeric = fit.numberColumns();
        Map<String, Object> values = new LinkedHashMap<>();
        columns.forEach(
                (name, text) -> values.put(name, numeric.containsKey(name) ? numbers(name, text) : items(text)));
        return fit.predict(values);
    }

    private static List<String> items(String text) {
        boolean list = text.startsWith("[") && text.endsWith("]");
        return Assignments.split(list ? text.substring(1, text.length() - 1) : text).stream()
                .map(NewData::unquoted)
                .toList();
    }

    /** A date would otherwise be taken for a difference. */
    private static Object numbers(String name, String text) {
        List<String> items = items(text);
        if (items.stream().noneMatch(item -> item.matches("\\d{4}-\\d\\d-\\d\\d")))
            return Assignments.value(Option.PREDICT, name, text);
        try {
            return items.stream()
                    .map(item -> LocalDate.parse(item).toEpochDay())
                    .toList();
        } catch (DateTimeParseException fault) {
            throw new NadirException(
                    "--predict needs a date such as 2025-03-24, not '" + fault.getParsedString() + "'");
        }
    }

    private static String unquoted(String text) {
        return text.matches("\".*\"") ? text.substring(1, text.length() - 1).replace("\"\"", "\"") : text;
    }
}
