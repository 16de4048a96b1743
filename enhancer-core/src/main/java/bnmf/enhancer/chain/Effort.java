package bnmf.enhancer.chain;

/** How much work an engine does for a frame. Each level also leaves out what those before it do. */
public enum Effort {
    FULL("everything"),
    ONE_ITERATION("one iteration a frame"),
    ONE_STATE("one noise state"),
    NO_REFINER("no refiner");

    private final String description;

    Effort(String description) {
        this.description = description;
    }

    /** Names the level for a person. */
    public String description() {
        return description;
    }

    /** Says whether this level leaves out all that another does. */
    public boolean isAtMost(Effort level) {
        return compareTo(level) >= 0;
    }
}
