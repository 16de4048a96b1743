package bnmf.enhancer.kernel;

/**
 * What the JVM's compiler can do. Only HotSpot's C2 turns the Vector API into vector instructions. Under any other, each
 * operation is a loop over a new array, and the vector kernels are some twenty times slower than the plain ones.
 */
final class Jit {
    private Jit() {}

    static boolean compilesVectors() {
        return compilesVectors(System.getProperty("java.vm.name", ""), System.getProperty("java.vm.info", ""));
    }

    /** The Client, Minimal and Zero VMs have no C2. A Server VM that is told to do without it says so in its mode. */
    static boolean compilesVectors(String name, String mode) {
        return name.contains("Server VM") && !mode.contains("emulated-client") && !mode.contains("interpreted");
    }
}
