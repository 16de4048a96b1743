// A slider for something that goes into the ears. A browser's own jumps to wherever a finger lands, even one that was
// about to scroll. So the input takes only the keyboard, and the track around it moves it by how far a finger goes sideways.

const STEP_DB = 0.5;
const BUTTON_DB = 1;

/** One drag, tap or key makes the sound at most this much louder. */
const MOST_RISE_DB = 6;

/** A finger that has gone this many pixels has shown whether it means to drag or to scroll. */
const SLOP = 10;

class Slider {
  /** Builds it around a range input. Each new value goes to `send` at once, so that it can be set by ear. */
  constructor(input, send) {
    Object.assign(this, { input, send, value: null, touch: null });
    input.step = "any";
    this.output = document.createElement("output");
    this.output.setAttribute("aria-live", "off");
    const track = Object.assign(document.createElement("div"), { className: "track" });
    this.buttons = [this.button("\u2212", "lower", -BUTTON_DB), this.button("+", "higher", BUTTON_DB)];
    input.replaceWith(this.output, this.buttons[0], track, this.buttons[1]);
    track.append(input);

    track.addEventListener("pointerdown", (event) => this.press(event, track));
    track.addEventListener("pointermove", (event) => this.drag(event));
    track.addEventListener("pointercancel", () => this.cancel());
    track.addEventListener("lostpointercapture", () => (this.touch = null));
    input.addEventListener("input", () => this.move(this.value, input.valueAsNumber));
    input.addEventListener("keydown", (event) => {
      const steps = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 }[event.key];
      if (steps) {
        event.preventDefault();
        this.move(this.value, this.value + steps * STEP_DB);
      }
    });
  }

  get isHeld() {
    return this.touch?.dragging ?? false;
  }

  /** Shows a value as it is. Anything but a number is shown in its place, and then the slider is off. */
  show(value, usable = true) {
    this.value = typeof value === "number" ? value : null;
    if (this.value !== null) this.input.value = value;
    for (const part of [this.input, ...this.buttons]) part.disabled = this.value === null || !usable;
    if (this.input.disabled) this.touch = null;
    const text = this.value === null ? value : this.describe(Number(value.toFixed(2)));
    this.input.setAttribute("aria-valuetext", text);
    if (this.output.textContent !== text) this.output.textContent = text;
  }

  describe(value) {
    if (this.input.id !== "balance") return `${value} ${this.input.dataset.unit}`;
    return value === 0 ? "centre" : `${Math.abs(value)} dB ${value < 0 ? "left" : "right"}`;
  }

  button(sign, word, change) {
    const button = Object.assign(document.createElement("button"), { type: "button", textContent: sign, tabIndex: -1 });
    button.setAttribute("aria-label", `${this.input.labels[0].textContent} ${word}`);
    button.addEventListener("click", () => this.move(this.value, this.value + change));
    return button;
  }

  press(event, track) {
    if (event.isPrimary && event.button === 0 && !this.input.matches(":disabled")) {
      this.touch = { id: event.pointerId, x: event.clientX, y: event.clientY, dragging: false };
      track.setPointerCapture(event.pointerId);
    }
  }

  drag(event) {
    const touch = this.touch;
    if (touch?.id !== event.pointerId) return;
    const across = event.clientX - touch.x;
    const along = Math.abs(event.clientY - touch.y);
    if (touch.dragging) {
      this.move(touch.from, touch.from + (across / this.input.clientWidth) * (this.input.max - this.input.min));
    } else if (Math.abs(across) > SLOP && Math.abs(across) > 2 * along) {
      Object.assign(touch, { dragging: true, x: event.clientX, from: this.value });
    } else if (along > SLOP) {
      this.touch = null;
    }
  }

  /** The browser has taken the touch for a scroll after all, so what it changed is undone. */
  cancel() {
    if (this.isHeld) this.set(this.touch.from);
    this.touch = null;
  }

  move(from, wanted) {
    if (from === null) return;
    const louder = this.input.dataset.louder;
    const least = Math.max(this.input.min, louder === "either" ? from - MOST_RISE_DB : -Infinity);
    const most = Math.min(this.input.max, louder ? from + MOST_RISE_DB : Infinity);
    const stepped = Math.abs(wanted - from) < STEP_DB / 2 ? from : Math.round(wanted / STEP_DB) * STEP_DB;
    this.set(Math.min(most, Math.max(least, stepped)));
  }

  set(value) {
    const changed = value !== this.value;
    this.show(value);
    if (changed) this.send(value);
  }
}
