package bnmf.enhancer.kernel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The Vector API twin. No method takes or returns a vector: one that the JIT compiler chose not to inline would box
 * it on the heap. For the same reason methods stay short: past a size, Java 17 gives up on their last operations.
 */
final class VectorKernels implements Kernels {
    static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED.length() > WIDEST_VECTOR
            ? FloatVector.SPECIES_512
            : FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final boolean FUSES = Jit.fuses();

    /**
     * A vector that was loaded, reinterpreted or summed in a loop is cast to its exact class before a call on it. Without
     * that, the JIT compiler of Java 17 needs a profile of the JDK's own methods, and where it happens to have none, it
     * leaves the vector on the heap for good.
     */
    static final Class<? extends FloatVector> AS_FLOATS =
            FloatVector.zero(SPECIES).getClass();

    private static final Class<? extends IntVector> AS_INTS =
            IntVector.zero(SPECIES.withLanes(int.class)).getClass();

    /** Under 128 bits the API falls back to Java code that is far slower than the plain twin. */
    static boolean isAccelerated() {
        return LANES >= 4;
    }

    @Override
    public String description() {
        return SPECIES.vectorBitSize() + "-bit vectors";
    }

    @Override
    public Matrix.Mutable matrix(int rows, int columns) {
        return new VectorMatrix(rows, columns);
    }

    @Override
    public Linear linear(short[] values, int from, int rows, int inputs, int outputs) {
        if (FUSES && rows == 1 && outputs % VectorNarrowMatrix.PANEL == 0) {
            return new VectorNarrowMatrix(values, from, inputs, outputs);
        }
        return FUSES && rows % VectorLinear.TILE_ROWS == 0 && outputs % LANES == 0
                ? new VectorLinear(values, from, rows, inputs, outputs)
                : new PlainLinear(values, from, rows, inputs, outputs);
    }

    @Override
    public void convolve(float[] signal, int from, float[] response, float[] out) {
        int n = 0;
        for (; n + 6 * LANES <= out.length; n += 6 * LANES) {
            convolveSix(signal, from + n, response, out, n);
        }
        for (; n < out.length; n += 3 * LANES) {
            int last = out.length - LANES;
            convolveThree(signal, from, response, out, n, Math.min(n + LANES, last), Math.min(n + 2 * LANES, last));
        }
    }

    /** Several vectors of output at once hide the latency of the additions. */
    private static void convolveSix(float[] signal, int from, float[] response, float[] out, int to) {
        FloatVector sum0 = FloatVector.zero(SPECIES);
        FloatVector sum1 = sum0;
        FloatVector sum2 = sum0;
        FloatVector sum3 = sum0;
        FloatVector sum4 = sum0;
        FloatVector sum5 = sum0;
        for (int tap = 0; tap < response.length; tap++) {
            FloatVector weight = AS_FLOATS.cast(FloatVector.broadcast(SPECIES, response[tap]));
            int at = from - tap;
            sum0 = weight.mul(FloatVector.fromArray(SPECIES, signal, at)).add(sum0);
            sum1 = weight.mul(FloatVector.fromArray(SPECIES, signal, at + LANES))
                    .add(sum1);
            sum2 = weight.mul(FloatVector.fromArray(SPECIES, signal, at + 2 * LANES))
                    .add(sum2);
            sum3 = weight.mul(FloatVector.fromArray(SPECIES, signal, at + 3 * LANES))
                    .add(sum3);
            sum4 = weight.mul(FloatVector.fromArray(SPECIES, signal, at + 4 * LANES))
                    .add(sum4);
            sum5 = weight.mul(FloatVector.fromArray(SPECIES, signal, at + 5 * LANES))
                    .add(sum5);
        }
        AS_FLOATS.cast(sum0).intoArray(out, to);
        AS_FLOATS.cast(sum1).intoArray(out, to + LANES);
        AS_FLOATS.cast(sum2).intoArray(out, to + 2 * LANES);
        AS_FLOATS.cast(sum3).intoArray(out, to + 3 * LANES);
        AS_FLOATS.cast(sum4).intoArray(out, to + 4 * LANES);
        AS_FLOATS.cast(sum5).intoArray(out, to + 5 * LANES);
    }

    /** At the end of the output these three may be the same one. */
    private static void convolveThree(
            float[] signal, int from, float[] response, float[] out, int first, int second, int third) {
        FloatVector sum0 = FloatVector.zero(SPECIES);
        FloatVector sum1 = sum0;
        FloatVector sum2 = sum0;
        for (int tap = 0, at = from; tap < response.length; tap++, at--) {
            FloatVector weight = AS_FLOATS.cast(FloatVector.broadcast(SPECIES, response[tap]));
            sum0 = weight.mul(FloatVector.fromArray(SPECIES, signal, at + first))
                    .add(sum0);
            sum1 = weight.mul(FloatVector.fromArray(SPECIES, signal, at + second))
                    .add(sum1);
            sum2 = weight.mul(FloatVector.fromArray(SPECIES, signal, at + third))
                    .add(sum2);
        }
        AS_FLOATS.cast(sum0).intoArray(out, first);
        AS_FLOATS.cast(sum1).intoArray(out, second);
        AS_FLOATS.cast(sum2).intoArray(out, third);
    }

    @Override
    public void log(float[] values, float[] out) {
        for (int k = 0; k < out.length; k += LANES) {
            IntVector bits = AS_INTS.cast(
                    AS_FLOATS.cast(FloatVector.fromArray(SPECIES, values, k)).reinterpretAsInts());
            IntVector exponent = bits.sub(Series.SQRT_HALF_BITS).lanewise(VectorOperators.ASHR, Series.MANTISSA_BITS);
            FloatVector mantissa =
                    AS_FLOATS.cast(bits.sub(exponent.lanewise(VectorOperators.LSHL, Series.MANTISSA_BITS))
                            .reinterpretAsFloats());
            FloatVector s = mantissa.sub(1f).div(mantissa.add(1f));
            FloatVector square = s.mul(s);
            FloatVector series = square.mul(Series.LOG_7)
                    .add(Series.LOG_5)
                    .mul(square)
                    .add(Series.LOG_3)
                    .mul(square)
                    .add(2f);
            FloatVector octaves = AS_FLOATS
                    .cast(exponent.add(Series.ROUNDER_BITS).reinterpretAsFloats())
                    .sub(Series.ROUNDER);
            series.mul(s).add(octaves.mul(Series.LN_2)).intoArray(out, k);
        }
    }

    @Override
    public void exp(float[] values, float[] out) {
        System.arraycopy(values, 0, out, 0, out.length);
        limit(out, Series.EXP_LIMIT);
        expInPlace(out);
    }

    @Override
    public void expDigamma(float[] shapes, float[] out) {
        for (int k = 0; k < out.length; k += LANES) {
            FloatVector x =
                    AS_FLOATS.cast(FloatVector.fromArray(SPECIES, shapes, k)).max(Series.SMALLEST_SHAPE);
            x.add(x).add(1f).div(x.mul(x).add(x)).mul(-1f).intoArray(out, k);
        }
        exp(out, out);
        timesShiftedSeries(shapes, out);
    }

    private static void timesShiftedSeries(float[] shapes, float[] out) {
        FloatVector one = AS_FLOATS.cast(FloatVector.broadcast(SPECIES, 1f));
        for (int k = 0; k < out.length; k += LANES) {
            FloatVector h = AS_FLOATS
                    .cast(FloatVector.fromArray(SPECIES, shapes, k))
                    .max(Series.SMALLEST_SHAPE)
                    .add(1.5f);
            FloatVector inverse = one.div(h);
            FloatVector series = inverse.mul(inverse)
                    .mul(Series.DIGAMMA_3)
                    .add(Series.DIGAMMA_1)
                    .mul(inverse)
                    .add(h);
            series.mul(FloatVector.fromArray(SPECIES, out, k)).intoArray(out, k);
        }
    }

    @Override
    public void logistic(float[] values) {
        negateWithinLimit(values);
        expInPlace(values);
        for (int k = 0; k < values.length; k++) {
            values[k] = 1 / (1 + values[k]);
        }
    }

    private static void negateWithinLimit(float[] values) {
        for (int k = 0; k < values.length; k += LANES) {
            FloatVector x =
                    AS_FLOATS.cast(FloatVector.fromArray(SPECIES, values, k)).mul(-1f);
            x.max(-Series.EXP_LIMIT).min(Series.EXP_LIMIT).intoArray(values, k);
        }
    }

    @Override
    public void addToRows(float[] row, float[] table, float[] out) {
        for (int j = 0; j < row.length; j += LANES) {
            FloatVector part = FloatVector.fromArray(SPECIES, row, j);
            for (int at = j; at < out.length; at += row.length) {
                AS_FLOATS
                        .cast(FloatVector.fromArray(SPECIES, table, at))
                        .add(part)
                        .intoArray(out, at);
            }
        }
    }

    @Override
    public void limit(float[] values, float bound) {
        for (int k = 0; k < values.length; k += LANES) {
            AS_FLOATS
                    .cast(FloatVector.fromArray(SPECIES, values, k))
                    .max(-bound)
                    .min(bound)
                    .intoArray(values, k);
        }
    }

    private static void expInPlace(float[] values) {
        for (int k = 0; k < values.length; k += LANES) {
            FloatVector x = AS_FLOATS.cast(FloatVector.fromArray(SPECIES, values, k));
            FloatVector rounded = x.mul(Series.LOG2_E).add(Series.BIASED_ROUNDER);
            FloatVector power = AS_FLOATS.cast(AS_INTS.cast(rounded.reinterpretAsInts())
                    .lanewise(VectorOperators.LSHL, Series.MANTISSA_BITS)
                    .reinterpretAsFloats());
            FloatVector r = x.sub(rounded.sub(Series.BIASED_ROUNDER).mul(Series.LN_2));
            FloatVector high = r.mul(Series.EXP_6)
                    .add(Series.EXP_5)
                    .mul(r)
                    .add(Series.EXP_4)
                    .mul(r)
                    .add(Series.EXP_3);
            high.mul(r)
                    .add(Series.EXP_2)
                    .mul(r)
                    .add(1f)
                    .mul(r)
                    .add(1f)
                    .mul(power)
                    .intoArray(values, k);
        }
    }
}
