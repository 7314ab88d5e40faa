package dev.nadir.objective;

import dev.nadir.NadirException;
import dev.nadir.Variable;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.Suggestions;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds unknowns by name in a point. */
public final class Variables {
    public final List<Variable> list;
    public final int size;
    private final Map<String, Variable> byName = new LinkedHashMap<>();

    public Variables(List<Variable> list) {
        this.list = List.copyOf(list);
        int total = 0;
        for (Variable variable : list) {
            byName.put(variable.name(), variable);
            total += variable.size();
        }
        size = total;
    }

    public boolean has(String name) {
        return byName.containsKey(name);
    }

    /** Returns a whole unknown, or an element such as {@code x[3]} as a number of its own. */
    public Variable find(String name) {
        Variable whole = byName.get(name);
        if (whole != null) return whole;
        int bracket = name.indexOf('[');
        Variable owner = bracket < 0 || !name.endsWith("]")
                ? null
                : byName.get(name.substring(0, bracket).strip());
        if (owner != null && !owner.labels().isEmpty())
            return LabelledElements.find(owner, name, name.substring(bracket + 1, name.length() - 1));
        Matcher element = Pattern.compile("(.*?)\\s*\\[\\s*(\\d{1,9}(?:\\s*,\\s*\\d{1,9}){0,31})\\s*]")
                .matcher(name);
        Variable array = element.matches() ? byName.get(element.group(1)) : null;
        if (array == null) {
            String known = list.isEmpty()
                    ? "there are none"
                    : "the unknowns are "
                            + String.join(
                                    ", ", byName.keySet().stream().limit(12).toList())
                            + (list.size() > 12 ? ", ..." : "");
            throw new NadirException(
                    Span.NONE,
                    "'" + name + "' is not an unknown",
                    name.length() > 2 ? Suggestions.advice(name, byName.keySet(), known) : known);
        }
        int position = 0;
        String[] subscripts = element.group(2).split(",", -1);
        int rank = subscripts.length;
        for (int axis = 0; axis < rank; axis++) {
            int subscript = Integer.parseInt(subscripts[axis].strip());
            if (rank != array.shape().size()
                    || subscript < 1
                    || subscript > array.shape().get(axis))
                throw new NadirException(name + " is no element of " + array.name() + ", which is " + describe(array));
            position = position * array.shape().get(axis) + subscript - 1;
        }
        return new Variable(name, List.of(), array.offset() + position);
    }

    /** Puts a value into a point. A number fills a whole array. */
    public void put(String name, Tensor value, double[] point) {
        Variable variable = find(name);
        if (value.shape().length == 0)
            Arrays.fill(point, variable.offset(), variable.offset() + variable.size(), value.values()[0]);
        else if (Arrays.equals(value.shape(), shape(variable)))
            System.arraycopy(value.values(), 0, point, variable.offset(), variable.size());
        else
            throw new NadirException(
                    "'" + name + "' is " + describe(variable) + ", but its value is " + Tensor.describe(value.shape()));
    }

    public double number(String name, double[] point) {
        Variable variable = find(name);
        if (!variable.shape().isEmpty())
            throw new NadirException("'" + name + "' is " + describe(variable)
                    + ": ask for it as an array, or for an element such as " + variable.label(0));
        return point[variable.offset()];
    }

    public double[] array(String name, double[] point) {
        Variable variable = find(name);
        return Arrays.copyOfRange(point, variable.offset(), variable.offset() + variable.size());
    }

    public double[][] matrix(String name, double[] point) {
        List<Integer> shape = find(name).shape();
        if (shape.size() != 2) throw new NadirException("'" + name + "' is not a matrix");
        double[] flat = array(name, point);
        double[][] rows = new double[shape.get(0)][];
        Arrays.setAll(rows, i -> Arrays.copyOfRange(flat, i * shape.get(1), (i + 1) * shape.get(1)));
        return rows;
    }

    public String label(int position) {
        for (Variable variable : list) {
            if (position < variable.offset() + variable.size()) return variable.label(position - variable.offset());
        }
        throw new IndexOutOfBoundsException(position);
    }

    /** Returns an unknown or an element as a formula writes it, with positions in the place of labels. */
    public String positional(String name) {
        int position = find(name).offset();
        for (Variable array : has(name) ? List.<Variable>of() : list) {
            if (position < array.offset() + array.size())
                return new Variable(array.name(), array.shape(), 0).label(position - array.offset());
        }
        return name;
    }

    public static int[] shape(Variable variable) {
        int[] shape = new int[variable.shape().size()];
        for (int axis = 0; axis < shape.length; axis++)
            shape[axis] = variable.shape().get(axis);
        return shape;
    }

    private static String describe(Variable variable) {
        return Tensor.describe(shape(variable));
    }

    /** Returns where each unknown ends in a point. */
    public int[] ends() {
        return list.stream()
                .mapToInt(variable -> variable.offset() + variable.size())
                .toArray();
    }
}
