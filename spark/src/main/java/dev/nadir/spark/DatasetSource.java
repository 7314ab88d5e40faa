package dev.nadir.spark;

import dev.nadir.NadirException;
import dev.nadir.data.Field;
import dev.nadir.data.Head;
import dev.nadir.data.Sheet;
import dev.nadir.data.cluster.BlockReader;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;

/** The rows of a dataset. A column of strings is read as a file's cells are. */
final class DatasetSource implements Source {
    /** The number of rows that are read to see what a column of strings holds. */
    private static final int HEAD = 1000;

    private static final double MICROSECONDS_A_DAY = 86_400e6;

    private final String name;
    private final StructField[] schema;
    private final UnaryOperator<RDD<InternalRow>> ordering;

    /** The dataset with its columns named by their positions, since their own names may need quoting. */
    private final Dataset<Row> numbered;

    DatasetSource(String name, Dataset<Row> dataset, UnaryOperator<RDD<InternalRow>> ordering) {
        if (!(dataset instanceof org.apache.spark.sql.classic.Dataset) || dataset.isStreaming())
            throw new NadirException(
                    "Nadir runs its own code on the executors, so it takes no stream and no dataset of Spark Connect");
        this.name = name;
        this.ordering = ordering;
        schema = dataset.schema().fields();
        numbered = dataset.toDF(
                IntStream.range(0, schema.length).mapToObj(k -> "c" + k).toArray(String[]::new));
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Sheet sheet(Collection<String> wanted) {
        return sheet(List.of(), List.of());
    }

    private Sheet sheet(List<Integer> positions, List<Row> rows) {
        List<List<String>> cells = new ArrayList<>();
        for (Row row : rows) {
            List<String> all = new ArrayList<>(Collections.nCopies(schema.length, ""));
            for (int k = 0; k < positions.size(); k++)
                all.set(positions.get(k), row.isNullAt(k) ? "" : Field.trim(row.getString(k)));
            cells.add(all);
        }
        return Head.sheet(name, List.of(schema).stream().map(StructField::name).toList(), true, cells);
    }

    private boolean isString(int position) {
        return schema[position].dataType() instanceof StringType;
    }

    private static Column column(int position) {
        return functions.col("c" + position);
    }

    @Override
    public List<Field> fields(Sheet sheet, List<Integer> positions, Set<Integer> labels) {
        List<Integer> strings = positions.stream().filter(this::isString).toList();
        List<Field> fields = new ArrayList<>();
        if (!strings.isEmpty()) {
            Column[] columns = strings.stream().map(DatasetSource::column).toArray(Column[]::new);
            fields.addAll(new Head(sheet(strings, numbered.select(columns).takeAsList(HEAD))).fields(strings, labels));
        }
        for (int position : positions) {
            if (isString(position)) continue;
            String header = schema[position].name();
            DataType type = schema[position].dataType();
            boolean dates = !(type instanceof NumericType || type.equals(DataTypes.BooleanType));
            String meaning = name + ", column '" + header + "': dates are read as days since 1970-01-01"
                    + (type.equals(DataTypes.TimestampType) ? " UTC" : "");
            fields.add(
                    new Field(position, header, Field.Notation.POINT, labels.contains(position), dates ? meaning : ""));
        }
        fields.sort(Comparator.comparingInt(Field::position));
        return fields;
    }

    private Column number(int position) {
        DataType type = schema[position].dataType();
        Column column = column(position);
        if (type instanceof NumericType || type.equals(DataTypes.BooleanType)) return column.cast(DataTypes.DoubleType);
        if (type.equals(DataTypes.DateType)) return functions.unix_date(column).cast(DataTypes.DoubleType);
        if (type.equals(DataTypes.TimestampType))
            return functions.unix_micros(column).divide(MICROSECONDS_A_DAY);
        // Spark takes differences of such times in the session's zone, but their fields as they are.
        if (type.equals(DataTypes.TimestampNTZType))
            return functions
                    .unix_date(column.cast(DataTypes.DateType))
                    .plus(functions
                            .hour(column)
                            .multiply(3600)
                            .plus(functions.minute(column).multiply(60))
                            .plus(functions
                                    .extract(functions.lit("SECOND"), column)
                                    .cast(DataTypes.DoubleType))
                            .divide(86_400));
        throw new NadirException(name + ", column '" + schema[position].name() + "': its type is " + type.simpleString()
                + ", but a model reads numbers, truth values, dates and text: select its parts as columns");
    }

    @Override
    public JavaRDD<Object> blocks(Sheet sheet, List<Field> fields) {
        List<Column> columns = new ArrayList<>();
        boolean[] strings = new boolean[fields.size()];
        for (int k = 0; k < strings.length; k++) {
            int position = fields.get(k).position();
            strings[k] = isString(position);
            columns.add(strings[k] ? column(position) : number(position));
            if (!strings[k] && fields.get(k).labels())
                columns.add(column(position).cast(DataTypes.StringType));
        }
        // Spark's own rows are read in place, where a Row would box each cell.
        return ordering.apply(numbered.select(columns.toArray(new Column[0]))
                        .queryExecution()
                        .toRdd())
                .toJavaRDD()
                .mapPartitions(new ToBlocks(name, fields, strings));
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record ToBlocks(String name, List<Field> fields, boolean[] strings)
            implements FlatMapFunction<Iterator<InternalRow>, Object> {
        @Override
        public Iterator<Object> call(Iterator<InternalRow> rows) {
            return new BlockReader(name + ", row", fields) {
                private long count;

                @Override
                protected boolean readMore() {
                    if (!rows.hasNext()) return false;
                    InternalRow row = rows.next();
                    at(++count);
                    for (int k = 0, column = 0; k < strings.length; k++, column++) {
                        if (strings[k]) {
                            cell(k, text(row, column));
                            continue;
                        }
                        number(k, row.isNullAt(column) ? Double.NaN : row.getDouble(column));
                        if (fields.get(k).labels()) label(k, text(row, ++column));
                    }
                    endRow();
                    return true;
                }
            };
        }

        private static String text(InternalRow row, int column) {
            return row.isNullAt(column) ? "" : Field.trim(row.getString(column));
        }
    }
}
