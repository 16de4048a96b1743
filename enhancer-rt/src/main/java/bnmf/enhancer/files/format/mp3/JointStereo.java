package bnmf.enhancer.files.format.mp3;

/** Turns a granule's two coded channels into left and right: from mid and side, and from one signal with a position. */
final class JointStereo {
    private static final float HALF_POWER = (float) Math.sqrt(0.5);

    private JointStereo() {}

    static void restore(FrameHeader header, Granule left, Granule right) {
        if (!header.usesIntensity()) {
            if (header.usesMidSide()) {
                fromMidSide(left.lines, right.lines, 0, Granule.LINES);
            }
            return;
        }
        // In each window, intensity stereo starts above the right channel's highest line.
        Bands bands = right.bands();
        boolean[] belowSound = new boolean[Bands.LONG + 1];
        int windows = bands.count() == bands.longBands() ? 1 : 3;
        for (int band = bands.count() - 1; band >= 0; band--) {
            int from = bands.start(band);
            int to = bands.start(band + 1);
            if (!isSilent(right.lines, from, to)) {
                belowSound[bands.window(band)] = true;
                belowSound[Bands.LONG] = true;
            }
            // The top band has no scale factor. It takes the position of the band below, or the middle if that has
            // none.
            int coded = band >= bands.count() - windows ? band - windows : band;
            boolean isMiddle = coded != band && !isSilent(right.lines, bands.start(coded), bands.start(coded + 1));
            if (!belowSound[bands.window(band)] && (isMiddle || right.factors.isPosition(coded))) {
                int middle = header.isMpeg1() ? 3 : 0;
                pan(header, left, right, isMiddle ? middle : right.factors.get(coded), from, to);
            } else if (header.usesMidSide()) {
                fromMidSide(left.lines, right.lines, from, to);
            }
        }
    }

    private static void pan(FrameHeader header, Granule left, Granule right, int position, int from, int to) {
        double leftGain;
        double rightGain;
        if (header.isMpeg1()) {
            double angle = position * Math.PI / 12;
            leftGain = Math.sin(angle) / (Math.sin(angle) + Math.cos(angle));
            rightGain = 1 - leftGain;
        } else {
            int steps = (position + 1) / 2;
            double lowered = Math.pow(2, -steps * (right.hasCoarsePositions() ? 0.5 : 0.25));
            leftGain = position % 2 == 1 ? lowered : 1;
            rightGain = position % 2 == 1 ? 1 : lowered;
        }
        for (int line = from; line < to; line++) {
            right.lines[line] = left.lines[line] * (float) rightGain;
            left.lines[line] *= (float) leftGain;
        }
    }

    private static void fromMidSide(float[] mid, float[] side, int from, int to) {
        for (int line = from; line < to; line++) {
            float sum = mid[line] + side[line];
            side[line] = (mid[line] - side[line]) * HALF_POWER;
            mid[line] = sum * HALF_POWER;
        }
    }

    private static boolean isSilent(float[] lines, int from, int to) {
        for (int line = from; line < to; line++) {
            if (lines[line] != 0) {
                return false;
            }
        }
        return true;
    }
}
