package bnmf.enhancer.files.picture;

import bnmf.enhancer.pcm.PcmFormat;
import java.util.List;

/** The spectrograms of a stream before and after. */
public record Comparison(Waterfall before, Waterfall after) {
    private static final int NARROWEST = 800;

    public Comparison(PcmFormat format) {
        this(new Waterfall(format), new Waterfall(format));
    }

    public byte[] png() {
        Spectrogram.Panel top = before.panel("Before");
        int columns = Math.max(1, top.spectra().length);
        return Spectrogram.png(List.of(top, after.panel("After")), (NARROWEST + columns - 1) / columns);
    }
}
