package bnmf.enhancer.kernel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The FFT's passes on the Vector API, for runs that are whole vectors. */
final class VectorButterflies implements Butterflies {
    private static final VectorSpecies<Float> SPECIES = VectorKernels.SPECIES;
    private static final int LANES = SPECIES.length();

    @Override
    public void quads(Complex in, Complex out, Complex turns, int size, int width) {
        int quarter = size / 4;
        for (int at = 0, run = 0; at < quarter; at += LANES, run = at == run + width ? at : run) {
            int to = at + 3 * run;
            FloatVector aReal = FloatVector.fromArray(SPECIES, in.real(), at);
            FloatVector aImaginary = FloatVector.fromArray(SPECIES, in.imaginary(), at);
            FloatVector bReal = FloatVector.fromArray(SPECIES, in.real(), at + quarter);
            FloatVector bImaginary = FloatVector.fromArray(SPECIES, in.imaginary(), at + quarter);
            FloatVector cReal = FloatVector.fromArray(SPECIES, in.real(), at + 2 * quarter);
            FloatVector cImaginary = FloatVector.fromArray(SPECIES, in.imaginary(), at + 2 * quarter);
            FloatVector dReal = FloatVector.fromArray(SPECIES, in.real(), at + 3 * quarter);
            FloatVector dImaginary = FloatVector.fromArray(SPECIES, in.imaginary(), at + 3 * quarter);
            FloatVector evenReal = aReal.add(cReal);
            FloatVector evenImaginary = aImaginary.add(cImaginary);
            FloatVector oddReal = bReal.add(dReal);
            FloatVector oddImaginary = bImaginary.add(dImaginary);
            evenReal.add(oddReal).intoArray(out.real(), to);
            evenImaginary.add(oddImaginary).intoArray(out.imaginary(), to);
            FloatVector real = evenReal.sub(oddReal);
            FloatVector imaginary = evenImaginary.sub(oddImaginary);
            FloatVector cosine = FloatVector.broadcast(SPECIES, turns.real()[2 * run]);
            FloatVector sine = FloatVector.broadcast(SPECIES, turns.imaginary()[2 * run]);
            real.mul(cosine).sub(imaginary.mul(sine)).intoArray(out.real(), to + 2 * width);
            real.mul(sine).add(imaginary.mul(cosine)).intoArray(out.imaginary(), to + 2 * width);
            evenReal = aReal.sub(cReal);
            evenImaginary = aImaginary.sub(cImaginary);
            oddReal = bImaginary.sub(dImaginary);
            oddImaginary = dReal.sub(bReal);
            real = evenReal.add(oddReal);
            imaginary = evenImaginary.add(oddImaginary);
            cosine = FloatVector.broadcast(SPECIES, turns.real()[run]);
            sine = FloatVector.broadcast(SPECIES, turns.imaginary()[run]);
            real.mul(cosine).sub(imaginary.mul(sine)).intoArray(out.real(), to + width);
            real.mul(sine).add(imaginary.mul(cosine)).intoArray(out.imaginary(), to + width);
            real = evenReal.sub(oddReal);
            imaginary = evenImaginary.sub(oddImaginary);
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
            FloatVector firstReal = FloatVector.fromArray(SPECIES, in.real(), at);
            FloatVector firstImaginary = FloatVector.fromArray(SPECIES, in.imaginary(), at);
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
            FloatVector first = FloatVector.fromArray(SPECIES, own, at);
            FloatVector sum = FloatVector.fromArray(SPECIES, own, at + third)
                    .add(FloatVector.fromArray(SPECIES, own, at + 2 * third));
            FloatVector odd = FloatVector.fromArray(SPECIES, other, at + third)
                    .sub(FloatVector.fromArray(SPECIES, other, at + 2 * third))
                    .mul(sine);
            FloatVector even = first.sub(sum.mul(0.5f));
            first.add(sum).intoArray(out, at);
            even.add(odd).intoArray(out, at + third);
            even.sub(odd).intoArray(out, at + 2 * third);
        }
    }
}
