// The way to the daemon: the token, and requests whose failures are put into words.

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

  /** Anything else is no token of ours, and could not even be sent in a header. */
  fits: (text) => /^[!-~]+$/.test(text ?? ""),

  load() {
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
};

/** Returns the body of the answer, as JSON or as a blob. With a body of its own it is a POST. */
async function request(path, body, as = "json") {
  const headers = { Authorization: `Bearer ${token.value}` };
  const post = body && { method: "POST", body: JSON.stringify(body) };
  if (post) headers["Content-Type"] = "application/json";
  let response;
  try {
    response = await fetch(path, { ...post, headers, signal: AbortSignal.timeout(3000) });
    if (response.ok) return await response[as]();
  } catch {
    throw new Failure(0, "the enhancer does not answer");
  }
  const refusal = await response.json().catch(() => null);
  throw new Failure(response.status, refusal?.error ?? `the server answers with error ${response.status}`);
}
