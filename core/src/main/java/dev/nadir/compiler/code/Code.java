package dev.nadir.compiler.code;

/** What a generated class implements. */
abstract class Code {
    /** Runs the whole program, which is number 0. */
    abstract void run(Frame frame, int number);

    /** Runs the trips {@code first..end - 1} of the loop that has this number among the forks. */
    abstract void chunk(Frame frame, int first, int end, int number);

    /** Runs the scalar twin of a kernel on the trips {@code base + from..base + to - 1}. */
    abstract void twin(Frame frame, int base, int from, int to, int number);
}
