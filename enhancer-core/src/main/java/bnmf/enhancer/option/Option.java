package bnmf.enhancer.option;

import java.util.ArrayList;
import java.util.List;

/**
 * One row of the table of options. The flags, the configuration and its example file, the API, the stored settings and the
 * page's ranges are all made from such rows. Only a table calls the methods that describe a row, while it is being built.
 */
public final class Option<T> {
    private final String key;
    private final Type<T> type;
    private final T defaultValue;
    private final List<Flag> flags = new ArrayList<>();
    private Group group = Group.NONE;
    private Change change = Change.RESTARTS;
    private String help = "";
    private String control = "";

    /** Which commands take an option. */
    public enum Group {
        /** All that run the engine. */
        METHOD,
        /** Those whose sound is kept or heard. */
        OUTPUT,
        FILES,
        /** Those that open devices. */
        DEVICES,
        /** Those that go on until they are stopped. */
        DAEMON,
        /** None: the program sets it. */
        NONE
    }

    /** What it takes to change an option while audio flows. */
    public enum Change {
        GLIDES,
        /** A new engine, which is faded in. */
        REBUILDS,
        RESTARTS
    }

    /**
     * A spelling on the command line.
     *
     * @param label that of its value in the help, or empty if it takes none
     * @param implied the value of a flag that takes none
     */
    public record Flag(String name, String label, String implied) {}

    /** Starts a row with its dotted key in the configuration, and adds it to a table. */
    public Option(List<Option<?>> table, String key, Type<T> type, T defaultValue) {
        this.key = key;
        this.type = type;
        this.defaultValue = defaultValue;
        table.add(this);
    }

    public Option<T> takenBy(Group commands, Change whileRunning) {
        group = commands;
        change = whileRunning;
        return this;
    }

    public Option<T> flag(String name, String label) {
        flags.add(new Flag(name, label, ""));
        return this;
    }

    /** Adds a flag that stands for one value. */
    public Option<T> word(String name, T implied) {
        flags.add(new Flag(name, "", type.written(implied).toString()));
        return this;
    }

    /** Lets the API set it, by this name. */
    public Option<T> controlledAs(String name) {
        control = name;
        return this;
    }

    public Option<T> explained(String sentences) {
        help = sentences;
        return this;
    }

    public String key() {
        return key;
    }

    public Type<T> type() {
        return type;
    }

    public T defaultValue() {
        return defaultValue;
    }

    public List<Flag> flags() {
        return flags;
    }

    public Group group() {
        return group;
    }

    public Change change() {
        return change;
    }

    /** Returns its name in the API, or nothing. */
    public String control() {
        return control;
    }

    /** Returns what it does, and its range. */
    public String help() {
        return type.range().isEmpty() ? help : help + " The range is " + type.range() + ".";
    }

    /** Returns the range of an option that is a number. */
    public Range range() {
        return type instanceof Range.OrNone orNone ? orNone.numbers() : (Range) type;
    }

    /**
     * Returns a number if this option can have it. It allocates nothing.
     *
     * @throws IllegalArgumentException if not
     */
    public double check(double number) {
        return range().check(key, number);
    }

    @Override
    public String toString() {
        return key;
    }
}
