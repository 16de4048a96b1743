// A slider for something that goes into the ears. A browser's own jumps to wherever a finger lands, even one that was
// about to scroll. So the input takes only the keyboard, and the track around it moves it by how far a finger goes sideways.

const STEP_DB = 0.5;
const BUTTON_DB = 1;

/** The step past `data-fine-to`, where a dB cannot be heard. */
const COARSE_DB = 10;

/** The track of such a slider is even up to about this value, and logarithmic from there on. */
const BEND_DB = 12;

/** One drag, tap or key raises a level by at most this much. */
const MOST_RISE_DB = 6;

class Slider {
  /** Builds it around a range input. Each new value goes to `send` at once, so that it can be set by ear. */
  constructor(input, send) {
    Object.assign(this, { input, send, value: null, from: null, min: Number(input.min), max: Number(input.max) });
    this.fineTo = Number(input.dataset.fineTo ?? Infinity);
    input.step = "any";
    this.output = document.createElement("output");
    this.output.setAttribute("aria-live", "off");
    this.knob = Object.assign(document.createElement("div"), { className: "knob" });
    const row = input.parentElement;
    const track = Object.assign(document.createElement("div"), { className: "track" });
    this.buttons = [this.button("\u2212", "lower", -1), this.button("+", "higher", 1)];
    input.replaceWith(this.output, this.buttons[0], track, this.buttons[1]);
    track.append(input, this.knob);
    this.touch = new TrackTouch(track, this);

    // Whichever part was clicked, the keys go on from there.
    row.addEventListener("mousedown", (event) => {
      event.preventDefault();
      input.focus({ preventScroll: true });
    });
    input.addEventListener("input", () => this.move(this.value, input.valueAsNumber));
    input.addEventListener("keydown", (event) => {
      const direction = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 }[event.key];
      if (direction) {
        event.preventDefault();
        this.step(direction, STEP_DB);
      }
    });
  }

  get isUsable() {
    return !this.input.matches(":disabled");
  }

  /** Shows a value as it is. Anything but a number is shown in its place, and then the slider is off. */
  show(value, usable = true) {
    this.value = typeof value === "number" ? value : null;
    if (this.value !== null) {
      this.input.value = value;
      this.knob.style.setProperty("--share", this.shareOf(value));
    }
    for (const part of [this.input, ...this.buttons]) part.disabled = this.value === null || !usable;
    if (this.input.disabled) this.touch.release();
    const text = this.value === null ? value : this.describe(Number(value.toFixed(2)));
    this.input.setAttribute("aria-valuetext", text);
    if (this.output.textContent !== text) this.output.textContent = text;
  }

  describe(value) {
    if (this.input.id !== "balance") return `${value} ${this.input.dataset.unit}`;
    return value === 0 ? "centre" : `${Math.abs(value)} dB ${value < 0 ? "left" : "right"}`;
  }

  button(sign, word, direction) {
    const button = Object.assign(document.createElement("button"), { type: "button", textContent: sign, tabIndex: -1 });
    button.setAttribute("aria-label", `${this.input.labels[0].textContent} ${word}`);
    button.addEventListener("click", () => this.step(direction, BUTTON_DB));
    return button;
  }

  /** Returns where on the track a value lies, from 0 to 1. */
  shareOf(value) {
    const span = this.max - this.min;
    return this.fineTo === Infinity ? (value - this.min) / span : Math.log1p((value - this.min) / BEND_DB) / Math.log1p(span / BEND_DB);
  }

  valueAt(share) {
    const span = this.max - this.min;
    return this.min + (this.fineTo === Infinity ? share * span : BEND_DB * Math.expm1(share * Math.log1p(span / BEND_DB)));
  }

  begin() {
    this.from = this.value;
  }

  follow(pixels) {
    this.move(this.from, this.valueAt(this.shareOf(this.from) + pixels / this.input.clientWidth));
  }

  undo() {
    this.set(this.from);
  }

  /** Leaves the quieter of the value that a drag started from and the one that it has come to. */
  abandon() {
    const [from, now] = [this.from, this.value];
    // A balance that has changed sides cannot go back without raising one of them.
    const wasQuieter = { up: from < now, down: from > now, either: from * now >= 0 && Math.abs(from) > Math.abs(now) };
    if (wasQuieter[this.input.dataset.louder]) this.undo();
  }

  step(direction, fine) {
    const isCoarse = direction > 0 ? this.value >= this.fineTo : this.value > this.fineTo;
    this.move(this.value, isCoarse ? Math.max(this.fineTo, this.value + direction * COARSE_DB) : this.value + direction * fine);
  }

  move(from, wanted) {
    if (from === null) return;
    const louder = this.input.dataset.louder;
    const least = Math.max(this.min, louder === "either" ? from - MOST_RISE_DB : -Infinity);
    const most = Math.min(this.max, louder === "down" ? Infinity : from + MOST_RISE_DB);
    const grain = wanted > this.fineTo ? BUTTON_DB : STEP_DB;
    const stepped = Math.abs(wanted - from) < grain / 2 ? from : Math.round(wanted / grain) * grain;
    this.set(Math.min(most, Math.max(least, stepped)));
  }

  set(value) {
    const changed = value !== this.value;
    this.show(value);
    if (changed) this.send(value);
  }
}
