package bnmf.enhancer.option;

import java.math.BigDecimal;
import java.util.OptionalDouble;

/** The numbers between two limits. */
public record Range(double least, double most, boolean whole, String unit) implements Type<Double> {
    public static Range of(double least, double most) {
        return new Range(least, most, false, "");
    }

    public static Range whole(int least, int most) {
        return new Range(least, most, true, "");
    }

    public Range in(String otherUnit) {
        return new Range(least, most, whole, otherUnit);
    }

    /** Writes a number as people do. */
    public static String plain(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : "" + value;
    }

    /** Returns these numbers, and a word or a 0 that means none. */
    public Type<OptionalDouble> or(Object none) {
        return new OrNone(this, none);
    }

    /** Returns the number if it is in range, and else throws an exception that starts with the subject. */
    public double check(String subject, double number) {
        // The engine works in floats, so a limit that was read back as one is still within the range.
        if (!((float) number >= (float) least && (float) number <= (float) most)
                || (whole && number != Math.rint(number))) {
            throw new IllegalArgumentException(
                    (subject + " must be a " + (whole ? "whole " : "") + "number " + range() + ", not " + plain(number))
                            .trim());
        }
        // This turns a negative zero into the one that equals a default.
        return number + 0.0;
    }

    @Override
    public Double read(Value value) {
        return check("", value.number());
    }

    @Override
    public String range() {
        return ("from " + plain(least) + " to " + plain(most) + " " + unit).trim();
    }

    /** A number in a range, or none. */
    public record OrNone(Range numbers, Object none) implements Type<OptionalDouble> {
        @Override
        public OptionalDouble read(Value value) {
            if (none instanceof Number ? value.number() == 0 : value.word().equalsIgnoreCase(none.toString())) {
                return OptionalDouble.empty();
            }
            if (value.raw() instanceof String && value.word().chars().noneMatch(Character::isDigit)) {
                throw value.needed("a number or " + none);
            }
            return OptionalDouble.of(numbers.read(value));
        }

        @Override
        public Object written(OptionalDouble value) {
            return value.isPresent() ? value.getAsDouble() : none;
        }

        @Override
        public String range() {
            return numbers.range();
        }
    }
}
