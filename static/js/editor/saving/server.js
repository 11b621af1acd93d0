// Requests to the server. Whatever keeps an answer from arriving is an Unreachable, with a message for the user.

import { Refusal } from "../model/plan.js";

const TIMEOUT_MS = 60_000;
const UPLOAD_TIMEOUT_MS = 300_000;

export class Unreachable extends Refusal {}

/** Read each time: signing in again in another tab changes it. */
const csrfToken = () => document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1] ?? "";

async function failure(response) {
  if (response.type === "opaqueredirect" || response.status === 403) return "La sessione è scaduta: accedi di nuovo in un'altra scheda.";
  if (response.status === 404) return "L'edificio, o il suo sfondo, non esiste più.";
  const { detail } = await response.json().catch(() => ({}));
  return typeof detail === "string" ? detail : `Il server ha risposto con un errore (${response.status}).`;
}

async function request(url, options, timeout = TIMEOUT_MS) {
  let response;
  try {
    response = await fetch(url, { redirect: "manual", signal: AbortSignal.timeout(timeout), ...options });
    if (response.ok) return await response.json();
  } catch {
    throw new Unreachable("Connessione assente.");
  }
  throw new Unreachable(await failure(response));
}

/** The answer, unless it is the server's refusal. */
export function refuseProblems(answer) {
  if (answer.problems?.length) throw new Refusal(answer.problems.map((problem) => problem.text).join(" "));
  return answer;
}

export class Server {
  constructor(urls) {
    this.urls = urls;
  }

  read(name) {
    return request(this.urls[name], { cache: "no-store" });
  }

  ask(name, body) {
    return this.post(this.urls[name], body);
  }

  post(url, body) {
    const headers = { "X-CSRFToken": csrfToken() };
    if (body instanceof FormData) return request(url, { method: "POST", headers, body }, UPLOAD_TIMEOUT_MS);
    return request(url, { method: "POST", headers: { ...headers, "Content-Type": "application/json" }, body: JSON.stringify(body) });
  }
}
