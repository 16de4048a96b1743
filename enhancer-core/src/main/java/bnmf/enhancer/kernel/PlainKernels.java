package bnmf.enhancer.kernel;

/** The plain-Java twin. */
final class PlainKernels implements Kernels {
    @Override
    public String description() {
        return "plain Java";
    }

    @Override
    public Matrix.Mutable matrix(int rows, int columns) {
        return new PlainMatrix(rows, columns);
    }

    @Override
    public Linear linear(short[] values, int from, int rows, int inputs, int outputs) {
        return new PlainLinear(values, from, rows, inputs, outputs);
    }

    @Override
    public void convolve(float[] signal, int from, float[] response, float[] out) {
        for (int n = 0; n < out.length; n += 4) {
            float sum0 = 0;
            float sum1 = 0;
            float sum2 = 0;
            float sum3 = 0;
            for (int tap = 0, at = from + n; tap < response.length; tap++, at--) {
                sum0 += signal[at] * response[tap];
                sum1 += signal[at + 1] * response[tap];
                sum2 += signal[at + 2] * response[tap];
                sum3 += signal[at + 3] * response[tap];
            }
            out[n] = sum0;
            out[n + 1] = sum1;
            out[n + 2] = sum2;
            out[n + 3] = sum3;
        }
    }

    @Override
    public void log(float[] values, float[] out) {
        for (int k = 0; k < out.length; k++) {
            int bits = Float.floatToRawIntBits(values[k]);
            int exponent = (bits - Series.SQRT_HALF_BITS) >> Series.MANTISSA_BITS;
            float mantissa = Float.intBitsToFloat(bits - (exponent << Series.MANTISSA_BITS));
            float s = (mantissa - 1f) / (mantissa + 1f);
            float square = s * s;
            float series = ((square * Series.LOG_7 + Series.LOG_5) * square + Series.LOG_3) * square + 2f;
            out[k] = series * s + exponent * Series.LN_2;
        }
    }

    @Override
    public void exp(float[] values, float[] out) {
        for (int k = 0; k < out.length; k++) {
            out[k] = exp(Math.min(Math.max(values[k], -Series.EXP_LIMIT), Series.EXP_LIMIT));
        }
    }

    @Override
    public void expDigamma(float[] shapes, float[] out) {
        for (int k = 0; k < out.length; k++) {
            float x = Math.max(shapes[k], Series.SMALLEST_SHAPE);
            float h = x + 1.5f;
            float inverse = 1f / h;
            float shifted = (inverse * inverse * Series.DIGAMMA_3 + Series.DIGAMMA_1) * inverse + h;
            out[k] = shifted * exp(-((x + x + 1f) / (x * x + x)));
        }
    }

    @Override
    public void logistic(float[] values) {
        for (int k = 0; k < values.length; k++) {
            values[k] = 1 / (1 + exp(Math.min(Math.max(-values[k], -Series.EXP_LIMIT), Series.EXP_LIMIT)));
        }
    }

    @Override
    public void addToRows(float[] row, float[] table, float[] out) {
        for (int at = 0; at < out.length; at += row.length) {
            for (int j = 0; j < row.length; j++) {
                out[at + j] = table[at + j] + row[j];
            }
        }
    }

    @Override
    public void limit(float[] values, float bound) {
        for (int k = 0; k < values.length; k++) {
            values[k] = Math.min(Math.max(values[k], -bound), bound);
        }
    }

    private static float exp(float x) {
        float rounded = x * Series.LOG2_E + Series.BIASED_ROUNDER;
        float r = x - (rounded - Series.BIASED_ROUNDER) * Series.LN_2;
        float high = ((r * Series.EXP_6 + Series.EXP_5) * r + Series.EXP_4) * r + Series.EXP_3;
        float series = ((high * r + Series.EXP_2) * r + 1f) * r + 1f;
        return series * Float.intBitsToFloat(Float.floatToRawIntBits(rounded) << Series.MANTISSA_BITS);
    }
}
