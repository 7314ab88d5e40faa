package dev.nadir.compiler.code;

import static java.util.Objects.requireNonNull;

import dev.nadir.compiler.graph.Affine;
import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.loops.Address;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntConsumer;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** One generated static method, whose first parameter is the {@link Frame}: locals, addresses and counted loops. */
class Assembler implements Opcodes {
    static final String FRAME = Type.getInternalName(Frame.class);
    static final int FRAME_LOCAL = 0;

    final MethodVisitor code;
    final FrameLayout layout;

    /** The locals that hold loop indices, as ints. */
    final Map<Expr, Integer> indexLocals = new HashMap<>();

    private final Map<Integer, Integer> arrayLocals = new HashMap<>();
    private final Map<String, Integer> fieldLocals = new HashMap<>();
    private int nextLocal;

    /** The parameters after the frame are ints, in locals 1, 2, ... */
    Assembler(ClassWriter owner, String name, int intParameters, FrameLayout layout) {
        this.code = owner.visitMethod(ACC_STATIC, name, descriptor(intParameters), null, null);
        this.layout = layout;
        this.nextLocal = 1 + intParameters;
        code.visitCode();
    }

    static String descriptor(int intParameters) {
        return "(L" + FRAME + ";" + "I".repeat(intParameters) + ")V";
    }

    final void finish() {
        code.visitInsn(RETURN);
        code.visitMaxs(0, 0);
        code.visitEnd();
    }

    /** Pops the top of the stack into a new local. */
    final int save(int storeOpcode) {
        int local = nextLocal;
        nextLocal += storeOpcode == DSTORE ? 2 : 1;
        code.visitVarInsn(storeOpcode, local);
        return local;
    }

    /** Large numbers are composed, as a long program could fill the constant pool. The JIT folds them again. */
    final void push(int value) {
        if (value == (short) value) {
            code.visitIntInsn(SIPUSH, value);
            return;
        }
        push(value >> 15);
        code.visitIntInsn(BIPUSH, 15);
        code.visitInsn(ISHL);
        add(value & 0x7FFF);
    }

    final void add(int value) {
        if (value == 0) return;
        push(value);
        code.visitInsn(IADD);
    }

    /** Reads one of the frame's arrays of doubles into a local. This and {@link #fetch} belong at the method's start. */
    final void fetchField(String field) {
        code.visitVarInsn(ALOAD, FRAME_LOCAL);
        code.visitFieldInsn(GETFIELD, FRAME, field, "[D");
        fieldLocals.put(field, save(ASTORE));
    }

    final void pushField(String field) {
        code.visitVarInsn(ALOAD, requireNonNull(fieldLocals.get(field)));
    }

    final void fetch(Array array) {
        int number = layout.array(array);
        if (arrayLocals.containsKey(number)) return;
        code.visitVarInsn(ALOAD, FRAME_LOCAL);
        code.visitFieldInsn(GETFIELD, FRAME, "arrays", "[[D");
        push(number);
        code.visitInsn(AALOAD);
        arrayLocals.put(number, save(ASTORE));
    }

    final void pushArray(Array array) {
        code.visitVarInsn(ALOAD, requireNonNull(arrayLocals.get(layout.array(array))));
    }

    /** Pushes the array of slots and a value's place in it. */
    final void pushSlotAddress(Expr value) {
        pushField("slots");
        push(layout.slot(value));
    }

    final void pushSlot(Expr value) {
        pushSlotAddress(value);
        code.visitInsn(DALOAD);
    }

    final void fetchIndex(Expr index) {
        pushSlot(index);
        code.visitInsn(D2I);
        indexLocals.put(index, save(ISTORE));
    }

    /** Pushes an affine form plus an offset. Products may wrap around; a sum that is in range still comes out right. */
    final void pushAffine(Affine affine, int offset) {
        push((int) ((long) affine.constant() + offset));
        for (Index index : affine.indices()) {
            code.visitVarInsn(ILOAD, requireNonNull(indexLocals.get(index)));
            if (affine.factor(index) != 1) {
                push((int) (long) affine.factor(index));
                code.visitInsn(IMUL);
            }
            code.visitInsn(IADD);
        }
    }

    /** Turns the number of a gathered row, a double on the stack, into the position at which the row starts. */
    final void toRowStart(Expr number, Address.Row row) {
        code.visitInsn(D2I);
        add(-1);
        if (layout.mayBeGuarded(number)) clamp(row.count() - 1);
        else zeroIfOutside(row.count());
        if (row.length() == 1) return;
        push(row.length());
        code.visitInsn(IMUL);
    }

    /** The JIT makes one comparison of this, which costs next to nothing while it always comes out the same. */
    private void zeroIfOutside(int count) {
        Label outside = new Label();
        Label done = new Label();
        code.visitInsn(DUP);
        code.visitJumpInsn(IFLT, outside);
        code.visitInsn(DUP);
        push(count);
        code.visitJumpInsn(IF_ICMPLT, done);
        code.visitLabel(outside);
        code.visitInsn(POP);
        push(0);
        code.visitLabel(done);
    }

    /** Brings the int on the stack into 0..last. */
    final void clamp(int last) {
        push(0);
        math("max", "(II)I");
        push(last);
        math("min", "(II)I");
    }

    /** Emits {@code for (; counter < end; counter += stride) body}, for two int locals. */
    final void repeat(int counter, int end, int stride, Runnable body) {
        Label head = new Label();
        Label done = new Label();
        code.visitLabel(head);
        code.visitVarInsn(ILOAD, counter);
        code.visitVarInsn(ILOAD, end);
        code.visitJumpInsn(IF_ICMPGE, done);
        body.run();
        code.visitIincInsn(counter, stride);
        code.visitJumpInsn(GOTO, head);
        code.visitLabel(done);
    }

    /**
     * Emits a loop over strips of trips, with a check for cancellation between them. The body is given the local that
     * holds the end of the strip, and runs the trips from {@code counter} up to that.
     */
    final void strips(int counter, int end, Pace pace, IntConsumer body) {
        if (pace.strip() == 0) {
            body.accept(end);
            return;
        }
        Label head = new Label();
        Label done = new Label();
        code.visitLabel(head);
        code.visitVarInsn(ILOAD, counter);
        code.visitVarInsn(ILOAD, end);
        push(pace.strip());
        code.visitMethodInsn(INVOKESTATIC, FRAME, "stripEnd", "(III)I", false);
        int stop = save(ISTORE);
        body.accept(stop);
        code.visitVarInsn(ILOAD, stop);
        code.visitInsn(DUP);
        code.visitVarInsn(ISTORE, counter);
        code.visitVarInsn(ILOAD, end);
        code.visitJumpInsn(IF_ICMPGE, done);
        spend(pace);
        code.visitJumpInsn(GOTO, head);
        code.visitLabel(done);
    }

    /** Begins {@code m(frame, first, end)} by handing any run of more than one strip to another such method. */
    final void divertLongRun(Pace pace, String other) {
        Label brief = new Label();
        code.visitVarInsn(ILOAD, 1);
        code.visitVarInsn(ILOAD, 2);
        push(pace.strip());
        code.visitMethodInsn(INVOKESTATIC, FRAME, "isLong", "(III)Z", false);
        code.visitJumpInsn(IFEQ, brief);
        code.visitVarInsn(ALOAD, FRAME_LOCAL);
        code.visitVarInsn(ILOAD, 1);
        code.visitVarInsn(ILOAD, 2);
        code.visitMethodInsn(INVOKESTATIC, Generator.NAME, other, descriptor(2), false);
        code.visitInsn(RETURN);
        code.visitLabel(brief);
    }

    /** Emits a call of {@link Frame#spend}. */
    final void spend(Pace pace) {
        code.visitVarInsn(ALOAD, FRAME_LOCAL);
        push((int) Math.min(pace.steps(), Frame.STEPS_BETWEEN_CHECKS));
        code.visitMethodInsn(INVOKEVIRTUAL, FRAME, "spend", "(I)V", false);
    }

    final void math(String name, String descriptor) {
        code.visitMethodInsn(INVOKESTATIC, Type.getInternalName(Math.class), name, descriptor, false);
    }
}
