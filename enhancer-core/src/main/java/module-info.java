import org.jspecify.annotations.NullMarked;

/**
 * Speech enhancement with Bayesian NMF. Start at {@link bnmf.enhancer.Enhancer}. The exported packages are the
 * supported interface; the others may change in any release, even where the class path lets a program reach them.
 */
@NullMarked
module bnmf.enhancer {
    requires JTransforms;
    requires commons.math3;
    requires ejml.core;
    requires ejml.ddense;
    requires static transitive org.jspecify;
    requires static java.desktop;
    requires static jdk.incubator.vector;

    exports bnmf.enhancer;
    exports bnmf.enhancer.model;
    exports bnmf.enhancer.sampled;
    exports bnmf.enhancer.settings;
}
