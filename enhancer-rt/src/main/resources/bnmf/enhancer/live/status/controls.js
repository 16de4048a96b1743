// The controls. They show what the daemon has, but for one that is held or whose change is still on its way.

const USUAL_LEVEL_DBFS = -26;
const CONFIRM_MILLIS = 4000;

/** A second tap that comes sooner is the bounce of the first. */
const BOUNCE_MILLIS = 400;

const controls = {
  sliders: new Map(),
  plain: ["mute", "bypass", "voices", "method"].map(element),
  lastLevel: USUAL_LEVEL_DBFS,
  levelling: false,
  unsent: {},
  underWay: null,
  resetWanted: false,

  /** Counts the changes that have ended, so that a status which crossed one can be told. */
  finished: 0,

  start() {
    for (const input of document.querySelectorAll("input[type=range]")) {
      this.sliders.set(input.id, new Slider(input, (value) => this.change(input.id, value)));
    }
    for (const input of this.plain) {
      input.addEventListener("change", () => this.change(input.id, input.type === "checkbox" ? input.checked : input.value));
    }
    // Either may make the sound much louder.
    onSecondTap(element("levelling"), () => this.change("level", this.levelling ? "off" : this.lastLevel));
    onSecondTap(element("reset"), () => {
      this.unsent = {};
      this.resetWanted = true;
      this.flush();
    });
    this.clear();
  },

  show(status) {
    const isFree = (key) => !(key in this.unsent || key in (this.underWay ?? {}));
    for (const [key, slider] of this.sliders) {
      if (isFree(key) && !slider.isHeld) slider.show(status.controls[key], key !== "balance" || status.can_balance);
    }
    for (const input of this.plain.filter((input) => isFree(input.id))) {
      const property = input.type === "checkbox" ? "checked" : "value";
      input.indeterminate = false;
      if (input[property] !== status.controls[input.id]) input[property] = status.controls[input.id];
    }
    this.levelling = status.controls.level !== "off";
    if (this.levelling) this.lastLevel = status.controls.level;
    if (!element("levelling").dataset.label) show("levelling", this.levelling ? "Stop levelling" : "Level talkers");
    element("voices").disabled = !status.can_choose_voices;
    Object.assign(element("supervised"), { hidden: !status.can_supervise, disabled: !status.can_supervise });
    show("kept", status.keeps_controls ? "kept over a restart" : "until the next restart");
  },

  /** Shows that nothing is known, and drops what was not sent: it must not take effect minutes later. */
  clear() {
    this.unsent = {};
    this.resetWanted = false;
    for (const slider of this.sliders.values()) slider.show(UNKNOWN);
    for (const input of this.plain) {
      Object.assign(input, input.type === "checkbox" ? { checked: false, indeterminate: true } : { selectedIndex: -1 });
    }
    show("kept", "");
  },

  change(key, value) {
    this.unsent[key] = value;
    this.flush();
  },

  /** Sends one request at a time, with the newest values, so that they cannot overtake each other. */
  async flush() {
    while (!this.underWay && (this.resetWanted || Object.keys(this.unsent).length > 0)) {
      const path = this.resetWanted ? "api/reset" : "api/controls";
      [this.underWay, this.unsent] = this.resetWanted ? [{}, this.unsent] : [this.unsent, {}];
      this.resetWanted = false;
      try {
        await request(path, this.underWay);
        tell("");
      } catch (failure) {
        this.unsent = {};
        tell(`Not changed: ${failure.message}.`);
      }
      this.underWay = null;
      this.finished++;
    }
  },
};

function onSecondTap(button, act) {
  let askedAt;
  let timer;
  const calm = () => {
    clearTimeout(timer);
    button.textContent = button.dataset.label;
    delete button.dataset.label;
  };
  button.addEventListener("click", (event) => {
    if (!button.dataset.label) {
      button.dataset.label = button.textContent;
      button.textContent = "May be louder: tap again";
      askedAt = event.timeStamp;
      timer = setTimeout(calm, CONFIRM_MILLIS);
    } else if (event.timeStamp - askedAt > BOUNCE_MILLIS) {
      calm();
      act();
    }
  });
}
