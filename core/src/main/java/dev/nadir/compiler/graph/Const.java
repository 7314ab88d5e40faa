package dev.nadir.compiler.graph;

/** A number. */
public final class Const extends Expr {
    private final double value;

    Const(Graph graph, double value) {
        super(graph);
        this.value = value;
    }

    public double value() {
        return value;
    }
}
