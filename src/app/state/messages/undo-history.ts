const MOST_STEPS = 100;

/** The states before and after the present one. */
export class UndoHistory<State> {
  #past: State[] = [];
  #future: State[] = [];

  /** Call this with the present state, just before it changes. */
  remember(present: State): void {
    this.#past = [...this.#past.slice(1 - MOST_STEPS), present];
    this.#future = [];
  }

  undo(present: State): State | undefined {
    return move(this.#past, this.#future, present);
  }

  redo(present: State): State | undefined {
    return move(this.#future, this.#past, present);
  }

  forget(isForgotten: (state: State) => boolean): void {
    [this.#past, this.#future] = [this.#past, this.#future].map((states) =>
      states.filter((each) => !isForgotten(each)),
    );
  }
}

function move<State>(from: State[], to: State[], present: State): State | undefined {
  if (from.length > 0) to.push(present);
  return from.pop();
}
