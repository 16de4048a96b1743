package bnmf.enhancer.settings;

/** Where the noise model comes from. */
public enum Method {
    /** The online state, the noises that it remembers and any of the user's models, in one HMM. */
    AUTO,
    /** One state, learned from the noisy input: the paper's Online BNMF. */
    ONLINE,
    /** One trained state for each noise type: the paper's BNMF-HMM. */
    HMM,
    /** The one noise model that is given: the paper's oracle and general-model BNMF. */
    SUPERVISED
}
