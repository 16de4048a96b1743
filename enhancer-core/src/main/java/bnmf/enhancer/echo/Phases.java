package bnmf.enhancer.echo;

import bnmf.enhancer.stft.Complex;
import java.util.Arrays;

/** The phases of a sound's last blocks, from about 200 Hz to 3.7 kHz: what every loudspeaker and every rate has. */
final class Phases {
    static final int FIRST_BIN = 7;

    private static final int SPAN = 112;
    private static final float LEAST_POWER = 1e-20f;

    final int bins;

    private final int stride;
    private final Complex[] byAge;
    private final float[] power;
    private int newest;

    /** Keeps so many blocks, and one bin in so many. */
    Phases(int blocks, int stride) {
        this.stride = stride;
        bins = SPAN / stride / 4 * 4;
        byAge = new Complex[blocks];
        Arrays.setAll(byAge, age -> new Complex(bins));
        power = new float[bins];
    }

    /** Takes in the spectrum of the next block. */
    void add(Complex spectrum) {
        newest = (newest + 1) % byAge.length;
        Complex phases = byAge[newest];
        for (int k = 0; k < bins; k++) {
            phases.real()[k] = spectrum.real()[FIRST_BIN + k * stride];
            phases.imaginary()[k] = spectrum.imaginary()[FIRST_BIN + k * stride];
        }
        Arrays.fill(power, LEAST_POWER);
        phases.addPowerTo(power);
        for (int k = 0; k < bins; k++) {
            power[k] = 1 / (float) Math.sqrt(power[k]);
        }
        phases.scale(power);
    }

    Complex at(int age) {
        return byAge[Math.floorMod(newest - age, byAge.length)];
    }

    void clear() {
        for (Complex phases : byAge) {
            phases.clear();
        }
    }
}
