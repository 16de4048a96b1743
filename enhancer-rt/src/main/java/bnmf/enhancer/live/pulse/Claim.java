package bnmf.enhancer.live.pulse;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Says which process has a task, such as feeding the virtual microphone. It is a property of a connection, so the server
 * drops it the moment that the process dies. The list of processes would mislead: it holds the dead until they are reaped,
 * and their numbers are used again. Of several claims, the oldest counts.
 *
 * @param task names what is claimed
 */
record Claim(String task) {
    /** Two containers may have the same numbers for their processes. */
    private static final String THIS_PROCESS = Connection.PROCESS + "-" + System.nanoTime();

    /** Returns a connection that makes the claim for as long as it is open. */
    Connection stake(SoundServer server) throws IOException {
        return server.connect(Map.of(property(), THIS_PROCESS));
    }

    boolean belongsToAnother(Connection connection) throws IOException {
        TreeMap<Integer, String> claimants = new TreeMap<>();
        Packet clients = connection.call(new Request(Command.GET_CLIENT_INFO_LIST));
        while (clients.rest().hasRemaining()) {
            int index = clients.number();
            clients.skip(3); // Its name, module and driver.
            Optional.ofNullable(clients.properties().get(property())).ifPresent(who -> claimants.put(index, who));
        }
        return !claimants.isEmpty() && !claimants.firstEntry().getValue().equals(THIS_PROCESS);
    }

    private String property() {
        return "enhancer.claim." + task;
    }
}
