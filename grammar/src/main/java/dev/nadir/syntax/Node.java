package dev.nadir.syntax;

import java.util.ArrayList;
import java.util.List;

/** An expression as it was written. A tree built by code may share nodes; {@link Syntax#text} prints one. */
public sealed interface Node {
    /** Returns where the node stands in its text. */
    Span span();

    /** Returns the nodes directly beneath this one, from left to right. */
    default List<Node> children() {
        return List.of();
    }

    /** Calls the method of the visitor that takes this kind of node. */
    <R> R accept(Visitor<R> visitor);

    /** A number. */
    record Numeral(Span span, double value) implements Node {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.numeral(this);
        }
    }

    /** Text in double quotes, without them. */
    record Quoted(Span span, String value) implements Node {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.quoted(this);
        }
    }

    /** A name. */
    record Name(Span span, String name) implements Node {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.name(this);
        }
    }

    /** Operands joined from left to right by operators of one precedence, as in {@code a + b - c}. */
    record Chain(Span span, List<Node> children, List<Operator> operators) implements Node {
        /** Copies the lists. There must be one operator between each two operands. */
        public Chain {
            children = List.copyOf(children);
            operators = List.copyOf(operators);
            if (operators.isEmpty() || children.size() != operators.size() + 1) {
                throw new IllegalArgumentException("a chain needs one operator between each two operands");
            }
            for (Operator operator : operators) {
                if (operator.level() != operators.get(0).level()) {
                    throw new IllegalArgumentException("the operators of a chain must have one precedence");
                }
            }
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.chain(this);
        }
    }

    /** {@code -operand}. */
    record Negation(Span span, Node operand) implements Node {
        @Override
        public List<Node> children() {
            return List.of(operand);
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.negation(this);
        }
    }

    /** {@code not operand}. */
    record Not(Span span, Node operand) implements Node {
        @Override
        public List<Node> children() {
            return List.of(operand);
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.not(this);
        }
    }

    /** {@code base^exponent}. */
    record Power(Span span, Node base, Node exponent) implements Node {
        @Override
        public List<Node> children() {
            return List.of(base, exponent);
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.power(this);
        }
    }

    /** {@code operand'}. */
    record Transpose(Span span, Node operand) implements Node {
        @Override
        public List<Node> children() {
            return List.of(operand);
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.transpose(this);
        }
    }

    /** {@code name(children)}. A reduction's ranges come first, as {@link Range} nodes. */
    record Call(Span span, String name, List<Node> children) implements Node {
        /** Copies the list. */
        public Call {
            children = List.copyOf(children);
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.call(this);
        }
    }

    /** {@code target[subscripts]}. The column {@code obs.time} is {@code obs["time"]}. */
    record Element(Span span, Node target, List<Node> subscripts) implements Node {
        /** Copies the list. */
        public Element {
            subscripts = List.copyOf(subscripts);
        }

        @Override
        public List<Node> children() {
            List<Node> all = new ArrayList<>(subscripts);
            all.add(0, target);
            return all;
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.element(this);
        }
    }

    /** {@code [children]}: a vector, or a matrix by rows. */
    record Listing(Span span, List<Node> children) implements Node {
        /** Copies the list. */
        public Listing {
            children = List.copyOf(children);
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.listing(this);
        }
    }

    /** {@code name = from..to}, in a reduction or a declaration. */
    record Range(Span span, String name, Node from, Node to) implements Node {
        @Override
        public List<Node> children() {
            return List.of(from, to);
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.range(this);
        }
    }

    /** A subscript that takes many elements: {@code from..to}, or with no children {@code :} for a whole axis. */
    record Slice(Span span, List<Node> children) implements Node {
        /** Copies the list, which holds both ends or neither. */
        public Slice {
            children = List.copyOf(children);
            if (!children.isEmpty() && children.size() != 2) {
                throw new IllegalArgumentException("a slice has two ends or none");
            }
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.slice(this);
        }
    }

    /** {@code name = value}: an option, or a parameter of a method or line search. */
    record Setting(Span span, String name, Node value) implements Node {
        @Override
        public List<Node> children() {
            return List.of(value);
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.setting(this);
        }
    }
}
