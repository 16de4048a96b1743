// Follows the daemon, and shows what it says or that it is gone.

const REFRESH_MILLIS = 200;
const READINGS = ["input-db", "output-db", "speech", "delay", "leveller", "echo-delay", "echo-reduction", "load", "dropouts", "seconds"];

let connected = false;
let nextColumn = 0;

function showNoise(probabilities) {
  element("noise").replaceChildren(
    ...Object.entries(probabilities).map(([name, probability]) => {
      const row = document.createElement("label");
      const share = Object.assign(document.createElement("span"), { textContent: `${Math.round(100 * probability)} %` });
      row.append(name, Object.assign(document.createElement("meter"), { value: probability }), share);
      return row;
    }),
  );
}

function showSounds(sounds) {
  element("kept-sounds").hidden = sounds.length === 0;
  const lines = sounds.map(({ name, heard, last_heard_ms }) => {
    const last = last_heard_ms ? `last at ${new Date(last_heard_ms).toLocaleString()}` : "not yet";
    return [name, heard ? "heard now" : last];
  });
  // A screen reader would announce each new copy.
  if (element("sounds").textContent === lines.flat().join("")) return;
  element("sounds").replaceChildren(
    ...lines.map((texts) => {
      const row = document.createElement("div");
      row.append(...["dt", "dd"].map((tag, n) => Object.assign(document.createElement(tag), { textContent: texts[n] })));
      return row;
    }),
  );
}

/** Returns the state in words, and whether all is well. */
function stateOf(status) {
  if (status.resting) return ["Resting until a program uses it", true];
  if (!status.flowing) {
    return [`Waiting for audio: ${status.trouble || (status.seconds > 0 ? "the devices stand still" : "starting")}`, false];
  }
  if (status.muted) return ["The microphone is silent", false];
  if (status.controls.mute) return ["The output is muted", false];
  if (status.howl_guard_db > 0) return [`Turned down by ${Math.ceil(status.howl_guard_db)} dB so as not to howl`, false];
  if (status.effort !== "full") return [`Audio is flowing, overloaded: ${status.effort.replace("_", " ")}`, false];
  return ["Audio is flowing", true];
}

function showState(text, well) {
  show("state", text);
  element("state").classList.toggle("flowing", well);
}

function showStatus(status) {
  showState(...stateOf(status));
  show("devices", status.devices);
  showSounds(status.sounds);
  show("muted", status.muted ? "The microphone gives only zeros: it is muted, or the enhancer has no permission to use it." : "");
  element("recording").hidden = !status.recording;
  element("save").hidden = !status.has_state_folder;
  for (const reading of document.querySelectorAll(".echo")) reading.hidden = !status.echo;
  if (!status.flowing) {
    clearReadings();
    return;
  }
  for (const side of ["input", "output"]) {
    element(`${side}-level`).value = status[`${side}_db`];
    show(`${side}-db`, `${Math.round(status[`${side}_db`])} dBFS`);
  }
  show("limiter", status.limiter_db > 0 ? `limited by ${Math.ceil(status.limiter_db)} dB` : "");
  show("leveller", status.controls.level === "off" ? "off" : `${Math.round(status.leveller_db)} dB`);
  show("delay", `${Math.round(status.delay_ms)} ms`);
  if (status.echo) showEcho(status.echo);
  show("load", `${(100 * status.load).toFixed(1)} %`);
  show("dropouts", `${status.dropouts}`);
  show("seconds", `${Math.floor(status.seconds)} s`);
  element("speech-level").value = status.speech_probability;
  show("speech", `${Math.round(100 * status.speech_probability)} %`);
  showNoise(status.noise);
}

function showEcho(echo) {
  const found = "delay_ms" in echo;
  show("echo-delay", found ? `${Math.round(echo.delay_ms)} ms` : echo.state === "too_early" ? "too early to cancel" : "none found");
  show("echo-reduction", found ? `${Math.round(echo.reduction_db)} dB` : UNKNOWN);
}

function clearReadings() {
  for (const id of READINGS) show(id, UNKNOWN);
  show("limiter", "");
  showNoise({});
  for (const meter of document.querySelectorAll("meter")) meter.value = meter.min;
  for (const canvas of document.querySelectorAll("canvas")) canvas.getContext("2d").clearRect(0, 0, canvas.width, canvas.height);
}

function draw(canvas, columns) {
  const pen = canvas.getContext("2d");
  pen.drawImage(canvas, -columns.length, 0);
  columns.forEach((column, n) => {
    column.forEach((decibels, band) => {
      const heat = Math.min(1, Math.max(0, (decibels + 75) / 70));
      pen.fillStyle = `hsl(${260 + 160 * heat} 85% ${75 * heat}%)`;
      pen.fillRect(canvas.width - columns.length + n, canvas.height - 1 - band, 1, 1);
    });
  });
}

/** What was said while the daemon was gone no longer holds once it is back. */
function setConnected(now) {
  if (now && !connected) tell("");
  connected = now;
  element("panels").disabled = !now;
  element("forget").hidden = !(now && token.value);
}

/** The form takes the place of the controls, so it is in view wherever the page was scrolled to. */
function showLogin(needed) {
  const appears = needed && element("login").hidden;
  element("login").hidden = !needed;
  document.querySelector("main").hidden = needed;
  if (appears) element("token").focus();
}

function showFailure(failure, triedToken) {
  setConnected(false);
  controls.clear();
  clearReadings();
  for (const id of ["devices", "muted"]) show(id, "");
  element("recording").hidden = true;
  showSounds([]);
  clearSavedNoises();
  hideDeviceChoice();
  const refused = failure.status === 401;
  showState(refused ? "The token is needed" : `No connection: ${failure.message}`, false);
  if (refused) showLogin(true);
  if (refused && triedToken && triedToken === token.value) {
    token.set("", false);
    show("login-message", "That token is wrong.");
  }
}

async function follow() {
  const finishedBefore = controls.finished;
  const status = await request("api/status");
  daemonClock.set(status.time_ms);
  setConnected(true);
  showLogin(false);
  element("token").value = "";
  showStatus(status);
  // An answer that crossed a change would put the control back for a moment.
  if (controls.finished === finishedBefore) controls.show(status);
  await followSavedNoises(status);
  const spectra = await request(`api/spectra?from=${nextColumn}`);
  nextColumn = spectra.next;
  draw(element("before"), spectra.before);
  draw(element("after"), spectra.after);
}

async function refresh() {
  token.load();
  const triedToken = token.value;
  if (!document.hidden) await follow().catch((failure) => showFailure(failure, triedToken));
  setTimeout(refresh, REFRESH_MILLIS);
}

element("login").addEventListener("submit", (event) => {
  event.preventDefault();
  const typed = element("token").value.trim();
  const fits = token.fits(typed);
  token.set(fits ? typed : "", fits && element("remember").checked);
  show("login-message", fits ? "" : "That token is wrong: a token has only ASCII characters, and no spaces.");
});
element("forget").addEventListener("click", () => token.forget());

// A phone that was asleep knows nothing until it has asked again. A slider must not start from an old value.
document.addEventListener("visibilitychange", () => controls.clear());

controls.start();
startNoises();
startDevices();
clearReadings();
refresh();
