package dev.nadir.compiler.graph;

import java.util.List;

/** The result of a {@link MatrixOperation}. */
public final class MatrixCall extends Array {
    private final MatrixOperation operation;
    private final List<Array> arguments;

    MatrixCall(Graph graph, MatrixOperation operation, List<Array> arguments) {
        super(graph, operation.shape(arguments), null, arguments.toArray(new Expr[0]));
        this.operation = operation;
        this.arguments = arguments;
    }

    public MatrixOperation operation() {
        return operation;
    }

    public List<Array> arguments() {
        return arguments;
    }

    public Array argument(int position) {
        return arguments.get(position);
    }

    public double cost() {
        return operation.cost(this);
    }
}
