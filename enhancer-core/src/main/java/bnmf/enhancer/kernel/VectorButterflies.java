package bnmf.enhancer.kernel;

import static bnmf.enhancer.kernel.VectorKernels.AS_FLOATS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The FFT's passes on the Vector API, for runs that are whole vectors. */
final class VectorButterflies implements Butterflies {
    private static final VectorSpecies<Float> SPECIES = VectorKernels.SPECIES;
    private static final int LANES = SPECIES.length();

    @Override
    public void quads(Complex in, Complex out, Complex turns, int size, int width) {
        evenTerms(in, out, turns, size / 4, width);
        oddTerms(in, out, turns, size / 4, width);
    }

    private static void evenTerms(Complex in, Complex out, Complex turns, int quarter, int width) {
        for (int at = 0, run = 0; at < quarter; at += LANES, run = at == run + width ? at : run) {
            int to = at + 3 * run;
            FloatVector firstReal = AS_FLOATS
                    .cast(FloatVector.fromArray(SPECIES, in.real(), at))
                    .add(FloatVector.fromArray(SPECIES, in.real(), at + 2 * quarter));
            FloatVector firstImaginary = AS_FLOATS
                    .cast(FloatVector.fromArray(SPECIES, in.imaginary(), at))
                    .add(FloatVector.fromArray(SPECIES, in.imaginary(), at + 2 * quarter));
            FloatVector secondReal = AS_FLOATS
                    .cast(FloatVector.fromArray(SPECIES, in.real(), at + quarter))
                    .add(FloatVector.fromArray(SPECIES, in.real(), at + 3 * quarter));
            FloatVector secondImaginary = AS_FLOATS
                    .cast(FloatVector.fromArray(SPECIES, in.imaginary(), at + quarter))
                    .add(FloatVector.fromArray(SPECIES, in.imaginary(), at + 3 * quarter));
            firstReal.add(secondReal).intoArray(out.real(), to);
            firstImaginary.add(secondImaginary).intoArray(out.imaginary(), to);
            FloatVector real = firstReal.sub(secondReal);
            FloatVector imaginary = firstImaginary.sub(secondImaginary);
            FloatVector cosine = FloatVector.broadcast(SPECIES, turns.real()[2 * run]);
            FloatVector sine = FloatVector.broadcast(SPECIES, turns.imaginary()[2 * run]);
            real.mul(cosine).sub(imaginary.mul(sine)).intoArray(out.real(), to + 2 * width);
            real.mul(sine).add(imaginary.mul(cosine)).intoArray(out.imaginary(), to + 2 * width);
        }
    }

    private static void oddTerms(Complex in, Complex out, Complex turns, int quarter, int width) {
        for (int at = 0, run = 0; at < quarter; at += LANES, run = at == run + width ? at : run) {
            int to = at + 3 * run;
            FloatVector firstReal = AS_FLOATS
                    .cast(FloatVector.fromArray(SPECIES, in.real(), at))
                    .sub(FloatVector.fromArray(SPECIES, in.real(), at + 2 * quarter));
            FloatVector firstImaginary = AS_FLOATS
                    .cast(FloatVector.fromArray(SPECIES, in.imaginary(), at))
                    .sub(FloatVector.fromArray(SPECIES, in.imaginary(), at + 2 * quarter));
            FloatVector secondReal = AS_FLOATS
                    .cast(FloatVector.fromArray(SPECIES, in.imaginary(), at + quarter))
                    .sub(FloatVector.fromArray(SPECIES, in.imaginary(), at + 3 * quarter));
            FloatVector secondImaginary = AS_FLOATS
                    .cast(FloatVector.fromArray(SPECIES, in.real(), at + 3 * quarter))
                    .sub(FloatVector.fromArray(SPECIES, in.real(), at + quarter));
            FloatVector real = firstReal.add(secondReal);
            FloatVector imaginary = firstImaginary.add(secondImaginary);
            FloatVector cosine = FloatVector.broadcast(SPECIES, turns.real()[run]);
            FloatVector sine = FloatVector.broadcast(SPECIES, turns.imaginary()[run]);
            real.mul(cosine).sub(imaginary.mul(sine)).intoArray(out.real(), to + width);
            real.mul(sine).add(imaginary.mul(cosine)).intoArray(out.imaginary(), to + width);
            real = firstReal.sub(secondReal);
            imaginary = firstImaginary.sub(secondImaginary);
            cosine = FloatVector.broadcast(SPECIES, turns.real()[3 * run]);
            sine = FloatVector.broadcast(SPECIES, turns.imaginary()[3 * run]);
            real.mul(cosine).sub(imaginary.mul(sine)).intoArray(out.real(), to + 3 * width);
            real.mul(sine).add(imaginary.mul(cosine)).intoArray(out.imaginary(), to + 3 * width);
        }
    }

    @Override
    public void pairs(Complex in, Complex out, Complex turns, int size, int width) {
        int half = size / 2;
        for (int at = 0, run = 0; at < half; at += LANES, run = at == run + width ? at : run) {
            FloatVector firstReal = AS_FLOATS.cast(FloatVector.fromArray(SPECIES, in.real(), at));
            FloatVector firstImaginary = AS_FLOATS.cast(FloatVector.fromArray(SPECIES, in.imaginary(), at));
            FloatVector secondReal = FloatVector.fromArray(SPECIES, in.real(), at + half);
            FloatVector secondImaginary = FloatVector.fromArray(SPECIES, in.imaginary(), at + half);
            FloatVector cosine = FloatVector.broadcast(SPECIES, turns.real()[run]);
            FloatVector sine = FloatVector.broadcast(SPECIES, turns.imaginary()[run]);
            FloatVector oddReal = firstReal.sub(secondReal);
            FloatVector oddImaginary = firstImaginary.sub(secondImaginary);
            firstReal.add(secondReal).intoArray(out.real(), at + run);
            firstImaginary.add(secondImaginary).intoArray(out.imaginary(), at + run);
            oddReal.mul(cosine).sub(oddImaginary.mul(sine)).intoArray(out.real(), at + run + width);
            oddReal.mul(sine).add(oddImaginary.mul(cosine)).intoArray(out.imaginary(), at + run + width);
        }
    }

    @Override
    public void triples(Complex in, Complex out, int size) {
        join(in.real(), in.imaginary(), SIN_120, out.real(), size / 3);
        join(in.imaginary(), in.real(), -SIN_120, out.imaginary(), size / 3);
    }

    private static void join(float[] own, float[] other, float sine, float[] out, int third) {
        for (int at = 0; at < third; at += LANES) {
            FloatVector first = AS_FLOATS.cast(FloatVector.fromArray(SPECIES, own, at));
            FloatVector sum = AS_FLOATS
                    .cast(FloatVector.fromArray(SPECIES, own, at + third))
                    .add(FloatVector.fromArray(SPECIES, own, at + 2 * third));
            FloatVector odd = AS_FLOATS
                    .cast(FloatVector.fromArray(SPECIES, other, at + third))
                    .sub(FloatVector.fromArray(SPECIES, other, at + 2 * third))
                    .mul(sine);
            FloatVector even = first.sub(sum.mul(0.5f));
            first.add(sum).intoArray(out, at);
            even.add(odd).intoArray(out, at + third);
            even.sub(odd).intoArray(out, at + 2 * third);
        }
    }
}
