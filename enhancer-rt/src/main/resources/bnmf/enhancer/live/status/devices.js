// The choice of the microphone and the output. Looking for devices costs the daemon some work, so it is asked only on request.

const DIRECTIONS = ["input", "output"];

function hideDeviceChoice() {
  for (const direction of DIRECTIONS) element(direction).parentElement.hidden = true;
}

async function showDeviceChoice() {
  const offered = await request("api/devices");
  for (const direction of DIRECTIONS) {
    const options = offered[direction].map((name) => new Option(name, name));
    element(direction).replaceChildren(new Option("As it is", ""), ...options);
    element(direction).parentElement.hidden = options.length === 0;
  }
  if (DIRECTIONS.every((direction) => offered[direction].length === 0)) tell("There is no other device to choose.");
}

function startDevices() {
  element("choose-devices").addEventListener("click", () =>
    showDeviceChoice().catch((failure) => tell(`No devices were listed: ${failure.message}.`)),
  );
  for (const direction of DIRECTIONS) {
    element(direction).addEventListener("change", (event) => {
      if (event.target.value) controls.change(direction, event.target.value);
      hideDeviceChoice();
    });
  }
}
