package bnmf.enhancer.bench.training.data;

import bnmf.enhancer.bench.synth.Dice;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Clips to draw from, grouped by their folder. A folder is drawn in proportion to the square root of its duration, so
 * that rare sounds are heard often enough without being learned by heart.
 */
final class Folders {
    /** More of one recording adds little variety. */
    private static final int LONGEST_COUNTED = 15 * Clip.NARROW_RATE;

    private final List<List<Clip>> folders = new ArrayList<>();
    private final List<Double> weightsUpTo = new ArrayList<>();
    private double total;

    /** Adds a folder that is drawn so many times as often as another of its size. */
    void add(List<Clip> folder, double weight) {
        if (!folder.isEmpty()) {
            total += weight
                    * Math.sqrt(folder.stream()
                            .mapToDouble(clip -> Math.min(LONGEST_COUNTED, clip.length()))
                            .sum());
            folders.add(folder);
            weightsUpTo.add(total);
        }
    }

    boolean isEmpty() {
        return folders.isEmpty();
    }

    /** Returns the clips of one folder, in the order of their names. */
    List<Clip> draw(Dice dice) {
        int found = Collections.binarySearch(weightsUpTo, dice.between(0, total));
        return folders.get(found >= 0 ? found : -found - 1);
    }
}
