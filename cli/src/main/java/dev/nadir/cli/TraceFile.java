package dev.nadir.cli;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.nadir.Iterate;
import dev.nadir.NadirException;
import dev.nadir.Observer;
import dev.nadir.Variable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a row of CSV for each iterate. A failure to write lets the run go on, and is reported by {@link #commit}. */
final class TraceFile implements Observer, AutoCloseable {
    private static final int MOST_UNKNOWNS = 20;
    private static final List<String> FIRST = List.of("iteration", "f", "gradientNorm", "step");
    private static final String LAST = "note";

    private final WholeFile file;
    private final CsvWriter csv;
    private final boolean constrained;
    private final boolean withPoint;
    private @Nullable NadirException failure;

    TraceFile(Path target, List<Variable> variables, boolean constrained) {
        this.constrained = constrained;
        file = new WholeFile(target);
        csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).bufferSize(0).build(file.writer());
        List<String> first = new ArrayList<>(FIRST);
        if (constrained) first.add("violation");
        List<String> header = new ArrayList<>(first);
        for (String label : Labels.upTo(MOST_UNKNOWNS, variables))
            header.add(first.contains(label) || label.equals(LAST) ? "x." + label : asText(label));
        withPoint = header.size() > first.size();
        header.add(LAST);
        write(header);
    }

    /** A spreadsheet would run a cell that starts like a formula. */
    static String asText(String cell) {
        return !cell.isEmpty() && "=+-@\t\r".indexOf(cell.charAt(0)) >= 0 ? "'" + cell : cell;
    }

    @Override
    public boolean observe(Iterate iterate) {
        List<String> row = new ArrayList<>(List.of(
                String.valueOf(iterate.iteration()),
                number(iterate.value()),
                number(iterate.gradientNorm()),
                number(iterate.step())));
        if (constrained) row.add(number(iterate.violation()));
        for (double value : withPoint ? iterate.x() : new double[0]) row.add(number(value));
        row.add(asText(iterate.note()));
        write(row);
        return true;
    }

    private static String number(double value) {
        return Double.toString(value + 0.0).replace('E', 'e');
    }

    private void write(List<String> row) {
        if (failure != null) return;
        try {
            csv.writeRecord(row);
            // Whole rows, as other output may share the stream.
            if (file.isStream()) file.writer().flush();
        } catch (UncheckedIOException unwritten) {
            failure = file.refusal(unwritten.getCause());
        } catch (IOException unwritten) {
            failure = file.refusal(unwritten);
        }
    }

    void commit() {
        if (failure != null) throw failure;
        file.commit();
    }

    @Override
    public void close() {
        file.close();
    }
}
