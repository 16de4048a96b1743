// Tells a drag from a scroll. A thumb scrolls in an arc, which may well start sideways, and a browser that has seen it start
// so neither scrolls nor says anything.

/** A finger that has gone this many pixels sideways may mean to drag. It is more than a browser needs to start a scroll. */
const SLOP = 16;

/** It must then keep level for this long. Most arcs have turned by then. */
const DOUBT_MILLIS = 150;

/** A drag is a scroll after all once it has gone further up or down than sideways, and at least this far. */
const STRAY = 24;

// A drag that was within either of these was only the start of that scroll. Any other was meant, and has been heard.
const ARC_MILLIS = 700;
const ARC_WIDTH = 64;

class TrackTouch {
  /**
   * Follows one pointer at a time on a track. The slider is told to `begin` a drag, to `follow` it by so many pixels, and to
   * `undo` or `abandon` it. A drag that just ends needs no word.
   */
  constructor(track, slider) {
    Object.assign(this, { track, slider, held: null });
    const onHeld = (type, act) => track.addEventListener(type, (event) => this.held?.id === event.pointerId && act(event));
    track.addEventListener("pointerdown", (event) => this.press(event));
    onHeld("pointermove", (event) => this.move(event));
    onHeld("pointerup", () => this.lift());
    onHeld("pointercancel", () => this.cancel());
    onHeld("lostpointercapture", () => this.cancel());
    // A second finger, anywhere, means a pinch or a hand that holds the phone.
    document.addEventListener("pointerdown", () => this.cancel(), { capture: true });
  }

  get isDragging() {
    return this.held?.state === "drag";
  }

  cancel() {
    if (this.isDragging) this.slider.abandon();
    this.release();
  }

  release() {
    clearTimeout(this.held?.timer);
    this.held = null;
  }

  press(event) {
    if (event.isPrimary && event.button === 0 && this.slider.isUsable) {
      const { pointerId: id, clientX: x, clientY: y } = event;
      this.held = { id, x, y, lastY: y, across: 0, reach: 0, state: "rest", isMouse: event.pointerType === "mouse" };
      this.track.setPointerCapture(id);
    }
  }

  move(event) {
    const held = this.held;
    held.across = event.clientX - held.x;
    held.reach = Math.max(held.reach, Math.abs(held.across));
    const along = held.isMouse ? 0 : Math.abs(event.clientY - held.y);
    if (held.state === "scroll") {
      scrollBy(0, held.lastY - event.clientY);
    } else if (along > (this.isDragging ? Math.max(STRAY, held.reach) : Math.max(SLOP / 2, held.reach / 3))) {
      this.turnIntoScroll(event);
    } else if (this.isDragging) {
      this.follow();
    } else if (held.state === "rest" && held.reach > SLOP) {
      Object.assign(held, { state: "doubt", since: event.timeStamp, slack: Math.sign(held.across) * SLOP });
      held.timer = setTimeout(() => this.startDrag(), held.isMouse ? 0 : DOUBT_MILLIS);
    }
    held.lastY = event.clientY;
  }

  lift() {
    if (this.held.state === "doubt") this.startDrag();
    this.release();
  }

  startDrag() {
    this.held.state = "drag";
    this.slider.begin();
    this.follow();
  }

  follow() {
    this.slider.follow(this.held.across - this.held.slack);
  }

  turnIntoScroll(event) {
    const held = this.held;
    clearTimeout(held.timer);
    if (this.isDragging) {
      if (event.timeStamp - held.since < ARC_MILLIS || held.reach < ARC_WIDTH) this.slider.undo();
      else this.slider.abandon();
    }
    held.state = "scroll";
  }
}
