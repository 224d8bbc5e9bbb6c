// Keeps a tab's work and its files over a reload.
// The work is in the browser tab's own storage, which is written at once but is small. So each long text is put in the
// browser's database, and a key stands for it. A text there is never changed, since a duplicated tab has the same keys.

import { byId, storageKey } from "./shared.js";

const LONGEST_IN_PLACE = 10_000;
const DAYS_KEPT = 7;
const dayOf = (daysAgo = 0) => new Date(Date.now() - daysAgo * 86_400_000).toISOString().slice(0, 10);
const outcome = (request) => new Promise((resolve, reject) => {
  Object.assign(request, { onsuccess: () => resolve(request.result), onerror: () => reject(request.error) });
});

let database;
async function texts(mode) {
  database ??= outcome(Object.assign(indexedDB.open("perpend"), { onupgradeneeded: ({ target }) => target.result.createObjectStore("texts") }));
  return (await database).transaction("texts", mode).objectStore("texts");
}

async function put(text, key) {
  const store = await texts("readwrite");
  store.put(text, key);
  await new Promise((resolve, reject) => Object.assign(store.transaction, { oncomplete: resolve, onabort: reject }));
}

// No browser tab says when it is closed for good. So a key starts with its day, and old ones are swept away.
texts("readwrite").then((store) => store.delete(IDBKeyRange.upperBound(dayOf(DAYS_KEPT)))).catch(() => {});

// For each name, the `key` of each long text that it has, and the promise that this is `stored`.
const held = {};

// If the browser has no room, the tab's warning is shown. Its id is `NAME-not-kept`.
export async function keep(name, work) {
  const [before, now, warning] = [held[name], new Map(), byId(`${name}-not-kept`)];
  held[name] = now;
  function withKeys(_, text) {
    if (typeof text !== "string" || text.length <= LONGEST_IN_PLACE) return text;
    let own = now.get(text) ?? before?.get(text);
    if (!own?.key.startsWith(dayOf())) {
      const key = `${dayOf()} ${crypto.randomUUID()}`;
      own = { key, stored: put(text, key) };
    }
    now.set(text, own);
    return { keptAs: own.key };
  }
  try {
    sessionStorage.removeItem(`${storageKey}:${name}`); // or else older work would come back if this has no room
    sessionStorage.setItem(`${storageKey}:${name}`, JSON.stringify(work, withKeys));
    await Promise.all([...now.values()].map(({ stored }) => stored));
    if (held[name] === now) warning.hidden = true;
  } catch {
    warning.hidden = false;
  }
}

// Gives the work as it was kept. If any part of it is gone, it gives none, and shows the warning.
export async function kept(name) {
  const [written, keys] = [sessionStorage.getItem(`${storageKey}:${name}`) ?? "{}", []];
  JSON.parse(written, (label, value) => (label === "keptAs" && keys.push(value), value));
  const found = new Map();
  for (const key of keys) found.set(key, await texts("readonly").then((store) => outcome(store.get(key))).catch(() => undefined));
  if ([...found.values()].includes(undefined)) {
    byId(`${name}-not-kept`).hidden = false;
    return {};
  }
  held[name] = new Map([...found].map(([key, text]) => [text, { key }]));
  return JSON.parse(written, (_, value) => (value?.keptAs ? found.get(value.keptAs) : value));
}
