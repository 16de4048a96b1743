package bnmf.enhancer.stft;

import bnmf.enhancer.kernel.Butterflies;
import bnmf.enhancer.kernel.Butterflies.Complex;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.kernel.Shared;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * The Fourier transform of a power of two of complex values, or of three times one.
 *
 * <p>The values are read as a table of 16 columns. All columns are transformed at once, the table is turned and
 * transposed, and all its new columns are transformed at once. That leaves the spectrum in its natural order.
 */
final class ComplexFft {
    private static final int COLUMNS = Kernels.WIDEST_VECTOR;
    private static final Shared<Complex> TURNS = new Shared<>();
    private static final Shared<Complex> TABLE_TURNS = new Shared<>();

    private final int size;
    private final int rows;
    private final Butterflies before;
    private final Butterflies after;
    private final Complex turns;
    private final Complex tableTurns;
    private final Complex spare;

    ComplexFft(Kernels kernels, int size) {
        this.size = size;
        rows = size / COLUMNS;
        before = kernels.butterflies(COLUMNS);
        after = kernels.butterflies(rows);
        turns = TURNS.get(List.of(size), () -> turns(size, size, n -> n));
        tableTurns = TABLE_TURNS.get(List.of(size), () -> turns(size, size, n -> n / rows * (n % rows)));
        spare = new Complex(size);
    }

    /** Returns so many points of the unit circle, each so many steps of a turn's {@code period} clockwise. */
    static Complex turns(int count, int period, IntUnaryOperator steps) {
        Complex turns = new Complex(count);
        for (int n = 0; n < count; n++) {
            double angle = -2 * Math.PI * steps.applyAsInt(n) / period;
            turns.real()[n] = (float) StrictMath.cos(angle);
            turns.imaginary()[n] = (float) StrictMath.sin(angle);
        }
        return turns;
    }

    /** Replaces values with their spectrum. With their two parts exchanged, it is the inverse, times their number. */
    void transform(Complex values) {
        boolean inSpare = transformColumns(before, COLUMNS, values, false);
        transpose(inSpare ? spare : values, inSpare ? values : spare);
        if (transformColumns(after, rows, values, !inSpare)) {
            System.arraycopy(spare.real(), 0, values.real(), 0, size);
            System.arraycopy(spare.imaginary(), 0, values.imaginary(), 0, size);
        }
    }

    /** Each pass moves the table between the caller's arrays and the spare ones. Returns whether it ends in those. */
    private boolean transformColumns(Butterflies butterflies, int columns, Complex values, boolean startsInSpare) {
        boolean inSpare = startsInSpare;
        for (int width = columns; width < size; inSpare = !inSpare) {
            Complex from = inSpare ? spare : values;
            Complex to = inSpare ? values : spare;
            if (size / width % 4 == 0) {
                butterflies.quads(from, to, turns, size, width);
                width *= 4;
            } else if (size == 3 * width) {
                butterflies.triples(from, to, size);
                width *= 3;
            } else {
                butterflies.pairs(from, to, turns, size, width);
                width *= 2;
            }
        }
        return inSpare;
    }

    private void transpose(Complex from, Complex to) {
        transpose(from.real(), to.real());
        transpose(from.imaginary(), to.imaginary());
        to.multiply(tableTurns, size);
    }

    private void transpose(float[] from, float[] to) {
        for (int row = 0; row < rows; row += 4) {
            for (int column = 0; column < COLUMNS; column++) {
                int source = row * COLUMNS + column;
                int target = column * rows + row;
                to[target] = from[source];
                to[target + 1] = from[source + COLUMNS];
                to[target + 2] = from[source + 2 * COLUMNS];
                to[target + 3] = from[source + 3 * COLUMNS];
            }
        }
    }
}
