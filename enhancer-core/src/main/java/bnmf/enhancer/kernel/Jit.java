package bnmf.enhancer.kernel;

/**
 * What the JVM's compiler can do. Only HotSpot's C2 turns the Vector API into vector instructions. Under any other, each
 * operation is a loop over a new array, and the vector kernels are some twenty times slower than the plain ones.
 */
final class Jit {
    /** An instruction takes a tenth of this even in the interpreter, and its emulation several times as much. */
    private static final long SLOW_NANOS = 500;

    private Jit() {}

    static boolean compilesVectors() {
        return compilesVectors(System.getProperty("java.vm.name", ""), System.getProperty("java.vm.info", ""));
    }

    /** The Client, Minimal and Zero VMs have no C2. A Server VM that is told to do without it says so in its mode. */
    static boolean compilesVectors(String name, String mode) {
        return name.contains("Server VM") && !mode.contains("emulated-client") && !mode.contains("interpreted");
    }

    /**
     * Says whether the processor has a fused multiply-add. Without one the JDK computes it in decimal, thousands of times
     * more slowly, and only the time tells. The answer has no effect on any result.
     */
    @NotOnAndroid
    static boolean fuses() {
        float sum = Float.MIN_NORMAL;
        for (int trial = 0; trial < 20; trial++) {
            long start = System.nanoTime();
            for (int n = 0; n < 8; n++) {
                sum = Math.fma(1.1e-19f, 1.3e-19f, sum);
            }
            if (System.nanoTime() - start < 8 * SLOW_NANOS) {
                return sum > 0;
            }
        }
        return false;
    }
}
