"use strict";

// Text from the server only ever goes into textContent.
const element = (id) => document.getElementById(id);
const show = (id, text) => {
  if (element(id).textContent !== text) element(id).textContent = text;
};
const controls = ["bypass", "method", "max_attenuation", "output_gain"].map(element);
const edited = new Set();
let changes = 0;
let nextColumn = 0;
let hasStateFolder = false;

async function request(path, body) {
  const headers = { Authorization: `Bearer ${sessionStorage.getItem("token") ?? ""}` };
  const post = body && { method: "POST", body: JSON.stringify(body) };
  if (post) headers["Content-Type"] = "application/json";
  const response = await fetch(path, { ...post, headers, signal: AbortSignal.timeout(5000) });
  element("login").hidden = response.status !== 401;
  if (!response.ok) throw new Error((await response.json()).error);
  return response;
}

function showValue(control) {
  if (control.type === "range") control.nextElementSibling.textContent = `${control.value} dB`;
}

function showControls(values) {
  for (const control of controls.filter((control) => !edited.has(control))) {
    const property = control.type === "checkbox" ? "checked" : "value";
    if (`${control[property]}` !== `${values[control.id]}`) control[property] = values[control.id];
    showValue(control);
  }
}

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

function showStatus(status) {
  const effort = status.effort === "full" ? "" : `, overloaded: ${status.effort.replace("_", " ")}`;
  show("state", status.flowing ? `Audio is flowing${effort}` : "Waiting for audio");
  element("state").classList.toggle("flowing", status.flowing);
  show("devices", status.devices);
  show("muted", status.muted ? "The microphone gives only zeros: it is muted, or the enhancer has no permission to use it." : "");
  Object.assign(element("supervised"), { hidden: !status.can_supervise, disabled: !status.can_supervise });
  for (const side of ["input", "output"]) {
    element(`${side}-level`).value = status[`${side}_db`];
    show(`${side}-db`, `${Math.round(status[`${side}_db`])} dBFS`);
  }
  show("delay", `${Math.round(status.delay_ms)} ms`);
  show("load", `${(100 * status.load).toFixed(1)} %`);
  show("dropouts", `${status.dropouts}`);
  show("seconds", `${Math.floor(status.seconds)} s`);
  element("speech-level").value = status.speech_probability;
  show("speech", `${Math.round(100 * status.speech_probability)} %`);
  showNoise(status.noise);
  hasStateFolder = status.has_state_folder;
}

function scroll(canvas, columns) {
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

async function refresh() {
  try {
    if (document.hidden) return;
    const changesBefore = changes;
    const status = await (await request("api/status")).json();
    showStatus(status);
    // An answer that crossed a change would put the control back for a moment.
    if (changes === changesBefore) showControls(status.controls);
    const spectra = await (await request(`api/spectra?from=${nextColumn}`)).json();
    nextColumn = spectra.next;
    scroll(element("before"), spectra.before);
    scroll(element("after"), spectra.after);
  } catch {
    show("state", element("login").hidden ? "No connection" : "The token is needed");
    element("state").classList.remove("flowing");
  } finally {
    setTimeout(refresh, 200);
  }
}

async function change(control) {
  const value = { checkbox: control.checked, range: Number(control.value) }[control.type] ?? control.value;
  try {
    await request("api/controls", { [control.id]: value });
    show("message", "");
  } catch (error) {
    show("message", error.message);
  }
  changes++;
  edited.delete(control);
}

async function saveNoise() {
  if (hasStateFolder) {
    return `Saved as ${(await (await request("api/noise", {})).json()).file} in the state folder`;
  }
  const href = URL.createObjectURL(await (await request("api/noise")).blob());
  Object.assign(document.createElement("a"), { href, download: "noise.bnmf" }).click();
  return "Downloaded as noise.bnmf";
}

for (const control of controls) {
  control.addEventListener("input", () => {
    edited.add(control);
    showValue(control);
  });
  control.addEventListener("change", () => change(control));
}
element("save").addEventListener("click", async () => show("message", await saveNoise().catch((error) => error.message)));
element("login").addEventListener("submit", (event) => {
  event.preventDefault();
  sessionStorage.setItem("token", element("token").value.trim());
});
refresh();
