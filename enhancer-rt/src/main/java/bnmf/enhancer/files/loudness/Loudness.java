package bnmf.enhancer.files.loudness;

import bnmf.enhancer.fault.Text;

/**
 * What a meter reads of a whole sound.
 *
 * @param lufs its integrated loudness; minus infinity if it is under -70 LUFS throughout, or shorter than 0.4 s
 * @param truePeak in dBTP
 */
public record Loudness(double lufs, double truePeak) {
    public boolean isMeasurable() {
        return Double.isFinite(lufs);
    }

    /** Describes it for a person. */
    public String description() {
        return (isMeasurable() ? Text.format("%.1f LUFS", lufs) : "no loudness") + Text.format(", %.1f dBTP", truePeak);
    }
}
