package dev.sojourn.simd.formula;

import dev.sojourn.simd.formula.Tape.Instruction;
import dev.sojourn.simd.formula.Tape.Op;
import dev.sojourn.simd.internal.Platform;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Operations on one lane, in plain bytecode. */
final class ScalarEmitter extends Emitter {
    private static final String MATH = "java/lang/Math";

    ScalarEmitter(Schedule schedule) {
        super(schedule, 1);
    }

    @Override
    Type type(boolean bits) {
        return bits ? Type.LONG_TYPE : Type.DOUBLE_TYPE;
    }

    @Override
    void broadcast(double value) {
        code.visitLdcInsn(value);
    }

    @Override
    void load(Runnable address) {
        address.run();
        code.visitInsn(Opcodes.DALOAD);
    }

    @Override
    void store(Local value, Runnable address) {
        address.run();
        push(value, false);
        code.visitInsn(Opcodes.DASTORE);
    }

    @Override
    void reinterpret(boolean toBits) {
        call("java/lang/Double", toBits ? "doubleToRawLongBits" : "longBitsToDouble", toBits ? "(D)J" : "(J)D");
    }

    @Override
    void compute(Instruction instruction, List<Local> operands) {
        for (Local operand : operands) {
            push(operand, false);
        }
        switch (instruction.op()) {
            case COPY -> {}
            case ADD -> code.visitInsn(Opcodes.DADD);
            case SUB -> code.visitInsn(Opcodes.DSUB);
            case MUL -> code.visitInsn(Opcodes.DMUL);
            case DIV -> code.visitInsn(Opcodes.DDIV);
            case FMA -> call(Platform.hasFma() ? MATH : Type.getInternalName(Platform.class), "fma", "(DDD)D");
            case SQRT -> call(MATH, "sqrt", "(D)D");
            case ABS -> call(MATH, "abs", "(D)D");
            case IF_LESS -> call(SCALARS, "ifLess", "(DDDD)D");
            case PATCH -> {
                code.visitLdcInsn((int) instruction.immediate());
                call(SCALARS, "patch", "(DDDDI)D");
            }
            default -> throw new IllegalArgumentException("Not an operation on doubles: " + instruction);
        }
    }

    @Override
    void computeBits(Op op, boolean secondIsLong) {
        if (op == Op.MIN_BITS) {
            call(MATH, "min", "(JJ)J");
            return;
        }
        if (op == Op.SHIFT_LEFT || op == Op.SHIFT_RIGHT) {
            code.visitInsn(Opcodes.L2I);
        }
        code.visitInsn(
                switch (op) {
                    case AND -> Opcodes.LAND;
                    case XOR -> Opcodes.LXOR;
                    case ADD_BITS -> Opcodes.LADD;
                    case SUB_BITS -> Opcodes.LSUB;
                    case SHIFT_LEFT -> Opcodes.LSHL;
                    case SHIFT_RIGHT -> Opcodes.LUSHR;
                    default -> throw new IllegalArgumentException("Not an operation on bits: " + op);
                });
    }

    private void call(String owner, String name, String descriptor) {
        code.visitMethodInsn(Opcodes.INVOKESTATIC, owner, name, descriptor, false);
    }
}
