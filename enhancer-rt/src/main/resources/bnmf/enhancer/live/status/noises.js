// Saving and downloading noises.

/** A button does its work once for all the clicks that come within this time of its end. */
const REST_MILLIS = 1000;

function onOneClick(button, failed, act) {
  let busy = false;
  button.addEventListener("click", async () => {
    if (busy) return;
    busy = true;
    tell(await act().catch((failure) => `${failure.status ? failed : "Not confirmed"}: ${failure.message}.`));
    setTimeout(() => (busy = false), REST_MILLIS);
  });
}

async function download(query, name) {
  const href = URL.createObjectURL(await request(`api/noise?${new URLSearchParams(query)}`, { as: "blob" }));
  const file = `${name.replace(/[^\p{L}\p{M}\p{N}]+/gu, "-").replace(/^-|-$/g, "") || "noise"}.bnmf`;
  Object.assign(document.createElement("a"), { href, download: file }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
  return `Downloaded as ${file}.`;
}

/** What the status said of the saved noises when they were last listed. Any device may add to them. */
let listedNoises = null;

async function followSavedNoises(status) {
  if (status.has_state_folder && status.noises_saved !== listedNoises) {
    listedNoises = status.noises_saved;
    await listSavedNoises().catch((failure) => tell(`No saved noises: ${failure.message}.`));
  }
}

function clearSavedNoises() {
  listedNoises = null;
  element("saved").replaceChildren();
}

async function listSavedNoises() {
  const rows = (await request("api/noises")).map(({ file, name }) => {
    const button = Object.assign(document.createElement("button"), { type: "button", textContent: "Download" });
    onOneClick(button, "Not downloaded", () => download({ file }, name));
    const row = document.createElement("li");
    row.append(`${name} (${file})`, button);
    return row;
  });
  element("saved").replaceChildren(...rows);
}

function startNoises() {
  const name = () => element("noise-name").value.trim() || "saved";
  onOneClick(element("download"), "Not downloaded", () => download({ name: name() }, name()));
  onOneClick(element("save"), "Not saved", async () => {
    const { file } = await request("api/noise", { body: { name: name() }, deadline: daemonClock.deadline() });
    return `Saved as ${file} in the state folder.`;
  });
  element("noise-name").addEventListener("keydown", (event) => {
    if (event.key === "Enter" && !event.isComposing && !event.repeat) element(element("save").hidden ? "download" : "save").click();
  });
}
