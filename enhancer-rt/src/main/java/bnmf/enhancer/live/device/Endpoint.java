package bnmf.enhancer.live.device;

/**
 * One direction of a device.
 *
 * @param id stays the same when it is unplugged and plugged in again, or changes its profile
 * @param name as people see it
 * @param detail what else its system says of it
 * @param usbCard the same for both directions of one USB card, and empty for other devices
 * @param monitored the id of the output whose sound this input repeats, and empty for other devices
 * @param headsetJack whether a device that switches between sockets is now on that of headphones or a headset
 */
public record Endpoint(String id, String name, String detail, String usbCard, String monitored, boolean headsetJack) {
    public boolean isMonitor() {
        return !monitored.isEmpty();
    }
}
