// Keeps work that the server does not have yet in the browser, across a reload or a closed tab.
// Each page writes under its own key, so two tabs on one building never overwrite each other's.

export class Stash {
  constructor(owner) {
    this.prefix = `sismica:plan:${owner}:`;
    this.key = `${this.prefix}${Date.now()}:${Math.random().toString(36).slice(2)}`;
  }

  /** Whether it could be kept: storage may be full or forbidden. */
  keep(work) {
    try {
      localStorage.setItem(this.key, JSON.stringify(work));
      return true;
    } catch {
      return false;
    }
  }

  clear() {
    try {
      localStorage.removeItem(this.key);
    } catch {
      // Storage is forbidden, so nothing was kept.
    }
  }

  /** What the latest earlier page left, which from now on is this page's. */
  adopt() {
    try {
      const key = Object.keys(localStorage).filter((each) => each.startsWith(this.prefix)).sort().at(-1);
      const work = key ? JSON.parse(localStorage.getItem(key)) : null;
      if (work && this.keep(work)) localStorage.removeItem(key);
      return work;
    } catch {
      return null;
    }
  }
}
