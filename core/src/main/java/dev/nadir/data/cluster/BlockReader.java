package dev.nadir.data.cluster;

import dev.nadir.data.Field;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;

/** Turns one partition's records into the {@linkplain Block#parts parts} of its blocks. It stops at the first fault. */
public abstract class BlockReader implements Iterator<Object> {
    protected final List<Field> fields;
    private final Reading reading;
    private final Deque<Object> ready = new ArrayDeque<>();
    private BlockBuilder builder;
    private boolean gap;
    private boolean ended;

    /** The place names the file or table and its word for a record, as in "a.csv, line". */
    protected BlockReader(String place, List<Field> fields) {
        this.fields = fields;
        reading = new Reading(place);
        builder = new BlockBuilder(fields, Block.ROWS);
    }

    /** Reads some more records, and says whether there were any. */
    protected abstract boolean readMore();

    /** Goes on to the record with this number, from 1 in the partition. */
    protected final void at(long record) {
        if (reading.fault == null) reading.records = record;
    }

    /** Takes a cell as it is written, without the spaces around it. */
    protected final void cell(int position, String cell) {
        Field field = fields.get(position);
        if (Field.isGap(cell)) {
            gap = true;
            return;
        }
        builder.label(position, cell);
        if (field.isText()) return;
        double value = field.read(cell);
        if (Double.isNaN(value) && !field.labels()) fault(", " + field.fault(cell));
        builder.number(position, value);
    }

    /** Takes a number, of which NaN is a gap. */
    protected final void number(int position, double value) {
        gap |= Double.isNaN(value);

        builder.number(position, value);
    }

    /** Takes how a number that serves as a label is written. */
    protected final void label(int position, String cell) {
        builder.label(position, cell);
    }

    protected final void endRow() {
        if (gap) leaveOut("for an empty or NA cell");
        else builder.keepRow();
        gap = false;
        if (!builder.isFull()) return;
        ready.addAll(builder.build(null).parts());
        builder = new BlockBuilder(fields, Block.ROWS);
    }

    protected final void leaveOut(String why) {
        reading.leftOut.merge(why, 1L, Long::sum);
    }

    /** Takes what is wrong with the current record, in words that follow its number. */
    protected final void fault(String problem) {
        if (reading.fault == null) reading.fault = problem;
    }

    @Override
    public final boolean hasNext() {
        while (ready.isEmpty() && !ended) {
            ended = !readMore() || reading.fault != null;
            if (ended) ready.addAll(builder.build(reading).parts());
        }
        return !ready.isEmpty();
    }

    @Override
    public final Object next() {
        if (!hasNext()) throw new NoSuchElementException();
        return ready.remove();
    }
}
