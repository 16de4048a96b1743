package bnmf.enhancer.network;

/** Something that a network can be told. A description calls it by its name. */
public interface NamedFeature {
    /** Returns the name of its constant. */
    String name();

    /** Returns how many values it has. */
    int size();
}
