// The way to the daemon: the token, and requests whose failures are put into words.

/** The page waits this long for an answer. The daemon must make a change well before that, or not at all. */
const PATIENCE_MILLIS = 3000;
const DEADLINE_MILLIS = 2000;

/** The daemon's clock, as far as its last status tells. It errs towards too early, by the time that the status travelled. */
const daemonClock = {
  offset: 0,

  set(millis) {
    this.offset = millis - performance.now();
  },

  deadline() {
    return Math.max(0, Math.floor(this.offset + performance.now() + DEADLINE_MILLIS));
  },
};

/** A request that failed. Its status is 0 if no answer came. */
class Failure extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** The token lasts as long as the tab, or on request for good. A browser may refuse both kinds of storage. */
const token = {
  value: "",
  remembered: false,
  otherTabs: new BroadcastChannel("token"),

  /** Anything else is no token of ours, and could not even be sent in a header. */
  fits: (text) => /^[!-~]+$/.test(text ?? ""),

  /** Follows what other tabs remember or forget, even if this one slept meanwhile. */
  load() {
    if (this.value && !this.remembered) return;
    try {
      this.remembered = this.fits(localStorage.getItem("token"));
      this.value = [localStorage, sessionStorage].map((storage) => storage.getItem("token")).find(this.fits) ?? "";
    } catch {
      this.remembered = false;
    }
  },

  set(value, remember) {
    Object.assign(this, { value, remembered: remember });
    try {
      localStorage.removeItem("token");
      sessionStorage.removeItem("token");
      if (value) (remember ? localStorage : sessionStorage).setItem("token", value);
    } catch {
      this.remembered = false;
    }
  },

  forget() {
    this.set("", false);
    this.otherTabs.postMessage("forget");
  },
};

// "enhancer status --page" hands the token over in the address, where it must not stay.
if (location.hash.startsWith("#token=")) {
  const handed = location.hash.slice("#token=".length);
  if (token.fits(handed)) token.set(handed, false);
  history.replaceState(null, "", location.pathname);
}

token.otherTabs.addEventListener("message", () => token.set("", false));

/** Returns the body of the answer, as JSON or as a blob. With a body of its own it is a POST. */
async function request(path, { body, deadline, as = "json" } = {}) {
  const headers = { Authorization: `Bearer ${token.value}` };
  const post = body && { method: "POST", body: JSON.stringify(body) };
  if (post) headers["Content-Type"] = "application/json";
  if (deadline !== undefined) headers["Enhancer-Deadline"] = deadline;
  let response;
  try {
    response = await fetch(path, { ...post, headers, signal: AbortSignal.timeout(PATIENCE_MILLIS) });
    if (response.ok) return await response[as]();
  } catch {
    throw new Failure(0, "the enhancer does not answer");
  }
  const refusal = await response.json().catch(() => null);
  throw new Failure(response.status, refusal?.error ?? `the server answers with error ${response.status}`);
}
