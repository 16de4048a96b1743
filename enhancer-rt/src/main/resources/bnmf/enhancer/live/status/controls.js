// The controls. They show what the daemon has, but for one that is held or whose change is still on its way.

const CONFIRM_MILLIS = 4000;

/** A second tap that comes sooner is the bounce of the first. */
const BOUNCE_MILLIS = 400;

const controls = {
  sliders: new Map(),
  plain: ["mute", "bypass", "voices", "method"].map(element),
  levelTarget: null,
  levelling: false,
  unsent: {},
  underWay: null,
  resetWanted: false,

  /** That of what is unsent. It runs from the touch, so nothing that waited here can take effect minutes later. */
  deadline: 0,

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
    onSecondTap(element("levelling"), () => this.change("level", this.levelling ? "off" : this.levelTarget));
    onSecondTap(element("reset"), () => {
      this.unsent = {};
      this.resetWanted = true;
      this.deadline = daemonClock.deadline();
      this.flush();
    });
    this.clear();
  },

  show(status) {
    const isFree = (key) => !(key in this.unsent || key in (this.underWay ?? {}));
    for (const [key, slider] of this.sliders) {
      if (isFree(key) && !slider.touch.isDragging) slider.show(status.controls[key], key !== "balance" || status.can_balance);
    }
    for (const input of this.plain.filter((input) => isFree(input.id))) {
      const property = input.type === "checkbox" ? "checked" : "value";
      input.indeterminate = false;
      if (input[property] !== status.controls[input.id]) input[property] = status.controls[input.id];
    }
    this.levelling = status.controls.level !== "off";
    this.levelTarget = status.level_target;
    if (!element("levelling").dataset.label) show("levelling", this.levelling ? "Stop levelling" : "Level talkers");
    element("voices").disabled = !status.can_choose_voices;
    const supervised = [...element("method").options].find((option) => option.value === "supervised");
    Object.assign(supervised, { hidden: !status.can_supervise, disabled: !status.can_supervise });
    show("kept", status.keeps_controls ? "kept over a restart" : "until the next restart");
  },

  /** Shows that nothing is known. */
  clear() {
    for (const slider of this.sliders.values()) {
      slider.touch.cancel();
      slider.show(UNKNOWN);
    }
    for (const input of this.plain) {
      Object.assign(input, input.type === "checkbox" ? { checked: false, indeterminate: true } : { selectedIndex: -1 });
    }
    show("kept", "");
  },

  change(key, value) {
    this.unsent[key] = value;
    this.deadline = daemonClock.deadline();
    this.flush();
  },

  /** Sends one request at a time, with the newest values, so that they cannot overtake each other. */
  async flush() {
    while (!this.underWay && (this.resetWanted || Object.keys(this.unsent).length > 0)) {
      const path = this.resetWanted ? "api/reset" : "api/controls";
      [this.underWay, this.unsent] = this.resetWanted ? [{}, this.unsent] : [this.unsent, {}];
      this.resetWanted = false;
      // Silence is welcome however late it comes.
      const onlyMutes = this.underWay.mute === true && Object.keys(this.underWay).length === 1;
      try {
        await request(path, { body: this.underWay, deadline: onlyMutes ? undefined : this.deadline });
        tell("");
      } catch (failure) {
        this.unsent = this.unsent.mute ? { mute: true } : {};
        this.resetWanted = false;
        if (failure.status) tell(`Not changed: ${failure.message}.`);
        else tell(`Not confirmed: ${failure.message}. ${onlyMutes ? "It mutes if the request reaches it." : "It will not make this change later."}`);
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
