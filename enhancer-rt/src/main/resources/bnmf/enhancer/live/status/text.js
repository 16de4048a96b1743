"use strict";

// Text from the server only ever goes into text nodes.

const UNKNOWN = "\u2013";
const MESSAGE_MILLIS = 8000;

const element = (id) => document.getElementById(id);

function show(id, text) {
  if (element(id).textContent !== text) element(id).textContent = text;
}

let messageTimer;

/** Shows how something that the user did has ended, for a while. */
function tell(text) {
  show("message", text);
  clearTimeout(messageTimer);
  messageTimer = setTimeout(() => show("message", ""), MESSAGE_MILLIS);
}
