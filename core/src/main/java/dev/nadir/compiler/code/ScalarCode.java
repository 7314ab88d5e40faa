package dev.nadir.compiler.code;

import static java.util.Objects.requireNonNull;

import dev.nadir.compiler.graph.Call;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.loops.Address;
import dev.nadir.compiler.loops.Step;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;

/** A generated method that runs steps on doubles, one at a time. */
final class ScalarCode extends Assembler {
    private static final String FN = Type.getInternalName(Fn.class);

    private final Generator generator;
    private final Map<Expr, Integer> locals = new HashMap<>();

    /** The locals that hold the starts of gathered rows. A method's steps are straight code, so one serves them all. */
    private final Map<List<Object>, Integer> rowStarts = new HashMap<>();

    /** The products that are rounded together with the totals that they are added to. */
    final Set<Expr> products = new HashSet<>();

    ScalarCode(Generator generator, String name, int intParameters) {
        super(generator.owner, name, intParameters, generator.layout);
        this.generator = generator;
        fetchField("slots");
    }

    /** Fetches the arrays of the steps, and each value that they read and that is not among {@code later}. */
    void prologue(List<Step> steps, Set<Expr> later) {
        Set<Expr> own = new HashSet<>(later);
        for (Step step : steps) {
            Address address = step.address();
            if (address != null) fetch(address.array());
            for (Expr operand : step.operands()) {
                if (generator.isLiteral(operand) || !own.add(operand)) continue;
                generator.wanted.add(operand);
                if (operand instanceof Index) {
                    fetchIndex(operand);
                } else {
                    pushSlot(operand);
                    name(operand);
                }
            }
            Expr result = step.result();
            if (result != null) own.add(result);
            if (step instanceof Step.Loop loop) own.addAll(loop.folds());
        }
    }

    /** Pops the top of the stack into a local that stands for the value. */
    void name(Expr value) {
        locals.put(value, save(DSTORE));
    }

    /** Pops the top of the stack into the local that already stands for the value. */
    void assign(Expr value) {
        code.visitVarInsn(DSTORE, requireNonNull(locals.get(value)));
    }

    boolean holds(Expr value) {
        return locals.containsKey(value);
    }

    void push(Expr value) {
        Integer local = locals.get(value);
        if (local != null) {
            code.visitVarInsn(DLOAD, local);
        } else if (value instanceof Index) {
            code.visitVarInsn(ILOAD, requireNonNull(indexLocals.get(value)));
            code.visitInsn(I2D);
        } else if (generator.isLiteral(value)) {
            code.visitLdcInsn(value.number());
        } else {
            pushSlot(value);
        }
    }

    void storeSlot(Expr value) {
        pushSlotAddress(value);
        push(value);
        code.visitInsn(DASTORE);
    }

    /** Stores the value in its slot if a method that was generated earlier, and so runs later, asked for it. */
    void share(Expr value) {
        if (generator.wanted.remove(value)) storeSlot(value);
    }

    /** Emits a call, a load or a store. */
    void emit(Step step) {
        if (step instanceof Step.Store store) {
            pushElement(store.address());
            if (store.adds()) accumulate(Fn.ADD, store.value());
            else push(store.value());
            code.visitInsn(DASTORE);
            return;
        }
        if (step instanceof Step.Load load) {
            pushElement(load.address());
            code.visitInsn(DALOAD);
        } else {
            compute((Step.Compute) step);
        }
        name(requireNonNull(step.result()));
    }

    /** With an array and a position on the stack, leaves them there and pushes fn(element, value). */
    void accumulate(Fn fn, Expr value) {
        code.visitInsn(DUP2);
        code.visitInsn(DALOAD);
        if (fn != Fn.ADD || !products.contains(value)) {
            push(value);
            apply(fn);
            return;
        }
        value.args().forEach(this::push);
        code.visitMethodInsn(
                INVOKESTATIC, FRAME, value.is(Fn.WEIGHTED) ? "plusWeighted" : "plusProduct", "(DDD)D", false);
    }

    private void pushElement(Address address) {
        pushArray(address.array());
        Address.Row row = address.row();
        if (row == null && address.safe()) {
            pushAffine(address.regular(), address.offset());
        } else if (row == null) {
            pushAffine(address.regular(), 0);
            clamp(address.array().size() - 1);
            add(address.offset());
        } else {
            code.visitVarInsn(ILOAD, rowStart(address.position(), row));
            pushAffine(row.place(), address.offset());
            code.visitInsn(IADD);
        }
    }

    /** Returns the local that holds the start of a gathered row. */
    int rowStart(Expr number, Address.Row row) {
        return rowStarts.computeIfAbsent(List.of(number, row.count(), row.length()), key -> {
            push(number);
            toRowStart(number, row);
            return save(ISTORE);
        });
    }

    private void compute(Step.Compute step) {
        List<Expr> operands = step.operands();
        push(operands.get(0));
        if (step.call().fn() == Fn.OR_ELSE) {
            orElse((Call) step.call().arg(1));
            return;
        }
        if (operands.size() > 1) push(operands.get(1));
        if (step.call().fn() == Fn.FUSED) {
            push(operands.get(2));
            math("fma", "(DDD)D");
            return;
        }
        if (step.call().fn() != Fn.IF) {
            apply(step.call().fn());
            return;
        }
        Fn comparison = ((Call) step.call().arg(0)).fn();
        Label otherwise = new Label();
        Label done = new Label();
        code.visitInsn(DCMPG);
        code.visitJumpInsn(comparison == Fn.LESS ? IFGE : comparison == Fn.EQUAL ? IFNE : IFGT, otherwise);
        push(operands.get(2));
        code.visitJumpInsn(GOTO, done);
        code.visitLabel(otherwise);
        push(operands.get(3));
        code.visitLabel(done);
    }

    /** Replaces a NaN on the stack by the value of the call. */
    private void orElse(Call rare) {
        Label done = new Label();
        code.visitInsn(DUP2);
        code.visitInsn(DUP2);
        code.visitInsn(DCMPG);
        code.visitJumpInsn(IFEQ, done);
        code.visitInsn(POP2);
        rare.args().forEach(this::push);
        apply(rare.fn());
        code.visitLabel(done);
    }

    /** Applies a function to its arguments on the stack. */
    void apply(Fn fn) {
        switch (fn) {
            case ADD -> code.visitInsn(DADD);
            case SUBTRACT -> code.visitInsn(DSUB);
            case MULTIPLY -> code.visitInsn(DMUL);
            case DIVIDE -> code.visitInsn(DDIV);
            case NEGATE -> code.visitInsn(DNEG);
            default -> {
                // The receiver is a constant, so the JIT inlines the function's own body.
                if (fn.arity() == 1) code.visitInsn(DCONST_0);
                int second = save(DSTORE);
                code.visitFieldInsn(GETSTATIC, FN, fn.name(), "L" + FN + ";");
                code.visitInsn(DUP_X2);
                code.visitInsn(POP);
                code.visitVarInsn(DLOAD, second);
                code.visitMethodInsn(INVOKEVIRTUAL, FN, "apply", "(DD)D", false);
            }
        }
    }
}
